import { useEffect } from 'react';
import { cache } from '../../api/cache';
import { DAY_MS } from '../../words/time';

const RETRY_MS = 5000;

/** For someone who waits at the door for their key to start. It tries again, as the two clocks may differ. */
export function useRefreshAt(instant: string | null): void {
  useEffect(() => {
    const wait = instant === null ? Infinity : Date.parse(instant) - Date.now();
    if (wait > DAY_MS) return;
    const refresh = (): void => {
      void cache.invalidateQueries({ queryKey: ['keys'] }, { cancelRefetch: false });
      timer = setTimeout(refresh, RETRY_MS);
    };
    let timer = setTimeout(refresh, wait);
    return () => clearTimeout(timer);
  }, [instant]);
}
