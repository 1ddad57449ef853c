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

export function verdictOf({ allowed, because, changesAt }: AccessVerdict, zone: string): Verdict {
  const status = t(`verdict.${because}`);
  if (allowed) {
    const when = changesAt ? t('verdict.until', { time: showEndInstant(changesAt, zone) }) : undefined;
    return { color: 'pine', status, when };
  }
  const when = changesAt ? t('verdict.from', { time: showInstant(changesAt, zone) }) : undefined;
  return { color: changesAt || because === 'no_credit' ? 'brass' : 'gray', status, when };
}
