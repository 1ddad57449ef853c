import type { Machine, OperationAction } from 'latchkey-sdk';
import { api } from '../../api/client';
import { type Action, type Once, useAction } from '../../api/use-action';

/** Two actions, so that a stop is never taken for the retry of a start. */
export function useReport(
  door: Machine,
  onDone?: () => void,
): { start: Action<void>; stop: Action<void>; error: unknown } {
  async function report(action: OperationAction, once: Once): Promise<void> {
    await api.reportOperation({ ...once, body: { Mac: door.macAddress, Action: action } });
    onDone?.();
  }
  const start = useAction((_, once) => report('Use', once));
  const stop = useAction((_, once) => report('Stop', once));
  return { start, stop, error: stop.error ?? start.error };
}
