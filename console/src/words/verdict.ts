import { t } from 'i18next';
import type { AccessVerdict, MyPin, UserAccess } from 'latchkey-sdk';
import { showEndInstant, showInstant } from './time';

export interface Verdict {
  /** Green now, amber later or with help, grey never. */
  color: 'pine' | 'brass' | 'gray';
  status: string;
  /** When that changes by itself. */
  when: string | undefined;
}

export const lacksCredit = ({ Machine, balance }: UserAccess): boolean =>
  Machine.hourlyRate > 0 && balance <= 0;

export function verdictOf(
  { allowed, because, revokedBy, changesAt }: AccessVerdict,
  zone: string,
  needsCredit: boolean,
): Verdict {
  const status = t(`verdict.${revokedBy ?? because}`);
  if (allowed) {
    const when = changesAt ? t('verdict.until', { time: showEndInstant(changesAt, zone) }) : undefined;
    return { color: 'pine', status, when };
  }
  if (changesAt)
    return { color: 'brass', status, when: t('verdict.from', { time: showInstant(changesAt, zone) }) };
  // Its time will come, so either the credit is lacking, or holds take up all of that time.
  if (because === 'not_started' || because === 'outside_schedule')
    return { color: 'brass', status, when: needsCredit ? t('verdict.needsCredit') : t('verdict.heldThen') };
  const canBeHelped = because === 'no_credit' || because === 'closed' || because === 'reserved';
  return { color: canBeHelped ? 'brass' : 'gray', status, when: undefined };
}

/** A key must not say that it works while the lock does not have its PIN, or while someone else uses the machine. */
export function verdictOfKey(access: UserAccess, pin: MyPin | null | undefined): Verdict {
  const { Machine: door, Access, busyUntil } = access;
  const verdict = verdictOf(Access, door.timeZone, lacksCredit(access));
  if (Access.allowed && busyUntil && door.device?.kind !== 'lock')
    return { ...verdict, color: 'brass', status: t('verdict.busy') };
  const isMissing =
    Access.allowed && door.device?.kind === 'lock' && (pin?.state === 'setting' || pin?.state === 'failed');
  return isMissing ? { ...verdict, color: 'brass', status: t('ownPin.notReady') } : verdict;
}
