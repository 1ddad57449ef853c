import { useEffect } from 'react';
import { cache } from './cache';
import { serverNow } from './clock';

const RETRY_MS = 5000;
/** A later instant is seen by a later refresh. */
const MAX_WAIT_MS = 86_400_000;

/** For access that starts or ends while its page is open. It tries again, as the two clocks may differ. */
export function useRefreshAt(instant: string | null | undefined): void {
  useEffect(() => {
    const wait = instant ? Date.parse(instant) - serverNow() : Infinity;
    if (wait > MAX_WAIT_MS) return;
    const refresh = (): void => {
      void cache.invalidateQueries({}, { cancelRefetch: false });
      timer = setTimeout(refresh, RETRY_MS);
    };
    let timer = setTimeout(refresh, wait);
    return () => clearTimeout(timer);
  }, [instant]);
}
