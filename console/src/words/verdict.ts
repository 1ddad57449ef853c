import { t } from 'i18next';
import type { AccessVerdict } from 'latchkey-sdk';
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
