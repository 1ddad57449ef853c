import { exists, t } from 'i18next';
import type { DeviceProblem, PinProblem, PinState, UserPin } from 'latchkey-sdk';

type PinStatus = Pick<UserPin, 'state' | 'problem'>;

const PROBLEMS: PinProblem[] = ['no_slot', 'duplicate', 'refused', 'unreachable'];

export const PIN_COLORS: Record<PinState, string> = {
  scheduled: 'gray',
  setting: 'brass',
  set: 'pine',
  removing: 'red',
  failed: 'red',
};

/** A later server may name a problem that has no words here. */
export const problemOf = ({ problem }: PinStatus): PinProblem =>
  PROBLEMS.find((known) => known === problem) ?? 'refused';

/** What a manager should know or do about someone's PIN, if anything. */
export function adviceOn(pin: PinStatus): string | undefined {
  if (pin.state === 'failed') return t(`pins.problem.${problemOf(pin)}`);
  return pin.state === 'removing' ? t('pins.assumeOpens') : undefined;
}

/** Rounded down, so that it never promises more time than there is. */
export function showDuration(seconds: number): string {
  if (seconds < 60) return t('values.seconds', { count: seconds });
  const minutes = Math.floor(seconds / 60);
  if (minutes < 120) return t('values.minutes', { count: minutes });
  return t('values.hoursAndMinutes', { hours: Math.floor(minutes / 60), minutes: minutes % 60 });
}

/** A later server may name a kind that has no words here. */
export const showProblem = ({ kind }: DeviceProblem): string =>
  exists(`problems.kind.${kind}`) ? t(`problems.kind.${kind}`) : t('problems.other');
