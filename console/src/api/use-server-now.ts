import { useForceUpdate, useInterval } from '@mantine/hooks';
import { serverNow } from './clock';

const TICK_MS = 10_000;

/** For a screen that changes as time passes, while no answer of the server does. */
export function useServerNow(): number {
  useInterval(useForceUpdate(), TICK_MS, { autoInvoke: true });
  return serverNow();
}
