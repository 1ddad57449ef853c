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

export function verdictOf({ allowed, because, revokedBy, changesAt }: AccessVerdict, zone: string): Verdict {
  const status = t(`verdict.${revokedBy ?? because}`);
  if (allowed) {
    const when = changesAt ? t('verdict.until', { time: showEndInstant(changesAt, zone) }) : undefined;
    return { color: 'pine', status, when };
  }
  if (changesAt)
    return { color: 'brass', status, when: t('verdict.from', { time: showInstant(changesAt, zone) }) };
  // Its time will come, so only the credit can be lacking.
  if (because === 'not_started' || because === 'outside_schedule')
    return { color: 'brass', status, when: t('verdict.needsCredit') };
  return { color: because === 'no_credit' ? 'brass' : 'gray', status, when: undefined };
}

/** A key must not say that it works while the lock does not have its PIN. */
export function verdictOfKey({ Machine: door, Access }: UserAccess, pin: MyPin | null | undefined): Verdict {
  const verdict = verdictOf(Access, door.timeZone);
  const isMissing =
    Access.allowed && door.device?.kind === 'lock' && (pin?.state === 'setting' || pin?.state === 'failed');
  return isMissing ? { ...verdict, color: 'brass', status: t('ownPin.notReady') } : verdict;
}
