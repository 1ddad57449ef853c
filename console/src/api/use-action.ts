import { useRef, useState } from 'react';
import { refreshAll } from './cache';
import { isUndecided } from './refusals';

/** Spread it into the call that makes the change. */
export interface Once {
  headers: Record<string, string>;
}

export interface Action<Input> {
  /** Says whether it succeeded. */
  run: (input: Input) => Promise<boolean>;
  isBusy: boolean;
  error: unknown;
}

// `crypto.randomUUID` is missing on a plain HTTP address.
export const newOnce = (): Once => ({
  headers: { 'Idempotency-Key': crypto.getRandomValues(new Uint32Array(4)).join('-') },
});

/** A change that happens once, however often it is asked for while it runs or after its answer was lost. */
export function useAction<Input = void>(
  change: (input: Input, once: Once) => Promise<unknown>,
  onRefused?: (error: unknown) => void,
): Action<Input> {
  const once = useRef<Once>(undefined);
  const isRunning = useRef(false);
  const [state, setState] = useState<{ isBusy: boolean; error?: unknown }>({ isBusy: false });

  async function run(input: Input): Promise<boolean> {
    if (isRunning.current) return false;
    isRunning.current = true;
    setState({ isBusy: true });
    once.current ??= newOnce();
    let error: unknown;
    try {
      await change(input, once.current);
    } catch (thrown) {
      error = thrown;
      onRefused?.(error);
    }
    if (error !== undefined && isUndecided(error)) {
      // Not awaited, since the server may still be away.
      void refreshAll();
    } else {
      once.current = undefined;
      // Also after a refusal, which often means that the screen was out of date.
      await refreshAll();
    }
    isRunning.current = false;
    setState({ isBusy: false, error });
    return error === undefined;
  }

  return { run, isBusy: state.isBusy, error: state.error };
}
