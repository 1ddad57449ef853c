import { exists, t } from 'i18next';
import type { DeviceProblem, Machine, PinProblem, PinState, UserPin } from 'latchkey-sdk';
import { showInstant } from './time';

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

/** What its holder should know about a PIN. `worksFrom` is when a key that does not work now next does. */
export function showOwnPin(pin: PinStatus, door: Machine, worksFrom?: string | null): string {
  if (pin.state === 'set') return t('ownPin.set');
  if (pin.state === 'failed') return t(`ownPin.problem.${problemOf(pin)}`);
  if (pin.state === 'setting') return door.device?.online ? t('ownPin.setting') : t('ownPin.settingOffline');
  // To its holder, a PIN that is coming off until their next hours is one that works later.
  return worksFrom ? t('ownPin.from', { time: showInstant(worksFrom, door.timeZone) }) : t('ownPin.later');
}

/** Rounded down, so that it never promises more time than there is. */
export function showDuration(seconds: number): string {
  if (seconds < 60) return t('values.seconds', { count: seconds });
  const minutes = Math.floor(seconds / 60);
  if (minutes < 120) return t('values.minutes', { count: minutes });
  if (minutes % 60 === 0) return t('values.hours', { count: minutes / 60 });
  return t('values.hoursAndMinutes', { hours: Math.floor(minutes / 60), minutes: minutes % 60 });
}

/** A later server may name a kind that has no words here. */
export const showProblem = ({ kind }: DeviceProblem): string =>
  exists(`problems.kind.${kind}`) ? t(`problems.kind.${kind}`) : t('problems.other');
