// Terms while they are being typed.
import { t } from 'i18next';
import type { NewInvitation, ScheduleRange } from 'latchkey-sdk';
import { GUEST, MANAGER } from '../api/doors';
import {
  emptyOrDay,
  endMomentOf,
  endOf,
  type Moment,
  momentOf,
  needsDay,
  NO_MOMENT,
  startOf,
} from '../ui/moment';
import { emptyOrCount, emptyOrMoney, readCount, readMoney } from '../ui/numbers';
import { neverOpens } from '../words/openings';
import type { Terms } from '../words/terms';
import { nowIn } from '../words/time';

export interface TermsDraft {
  level: number;
  start: Moment;
  end: Moment;
  /** A choice of its own, so that a forgotten date never gives access for ever. */
  hasNoEnd: boolean;
  schedule: ScheduleRange[];
  maxUses: string;
  money: string;
}

export const NEW_DRAFT: TermsDraft = {
  level: GUEST,
  start: NO_MOMENT,
  end: NO_MOMENT,
  hasNoEnd: false,
  schedule: [],
  maxUses: '',
  money: '',
};

export const draftOf = ({ level, start, end, schedule, maxUses }: Terms): TermsDraft => ({
  level,
  start: momentOf(start),
  end: endMomentOf(end),
  hasNoEnd: end === null,
  schedule: schedule ?? [],
  maxUses: String(maxUses ?? ''),
  money: '',
});

export const takesLimits = (level: number): boolean => level > MANAGER;

export const termsOfDraft = (draft: TermsDraft, zone: string): Terms => ({
  level: draft.level,
  zone,
  start: startOf(draft.start),
  end: draft.hasNoEnd ? null : endOf(draft.end),
  schedule: takesLimits(draft.level) && draft.schedule.length > 0 ? draft.schedule : null,
  maxUses: takesLimits(draft.level) ? readCount(draft.maxUses) : null,
  money: takesLimits(draft.level) ? readMoney(draft.money) : 0,
});

/** By field. Empty if the terms can be sent. */
export function faultsOf(draft: TermsDraft, zone: string): Record<string, string> {
  const terms = termsOfDraft(draft, zone);
  const { start, end, schedule } = terms;
  const endFault =
    (!draft.hasNoEnd && needsDay(draft.end)) ||
    (end && start && end <= start && t('draft.backward')) ||
    (end && end <= nowIn(zone) && t('draft.past'));
  const faults = {
    start: emptyOrDay(draft.start),
    end: endFault,
    schedule:
      (schedule?.some(({ Days, From, To }) => Days.length === 0 || !From || !To) && t('draft.schedule')) ||
      (!endFault && neverOpens(terms) && t('draft.noHours')),
    maxUses: takesLimits(draft.level) && emptyOrCount(draft.maxUses),
    money: takesLimits(draft.level) && emptyOrMoney(draft.money),
  };
  return Object.fromEntries(
    Object.entries(faults).flatMap(([field, fault]) => (fault ? [[field, fault]] : [])),
  );
}

export const windowToSend = ({ start, end }: Terms): Pick<NewInvitation, 'StartTime' | 'EndTime'> => ({
  StartTime: start ?? undefined,
  EndTime: end ?? undefined,
});

export const termsToSend = (
  terms: Terms,
): Pick<NewInvitation, 'StartTime' | 'EndTime' | 'Schedule' | 'MaxUses' | 'Money'> & {
  Permission: number;
} => ({
  ...windowToSend(terms),
  Permission: terms.level,
  Schedule: terms.schedule ?? undefined,
  MaxUses: terms.maxUses ?? undefined,
  Money: terms.money || undefined,
});

export const TERMS_REFUSALS = {
  StartTime: 'start',
  EndTime: 'end',
  Schedule: 'schedule',
  MaxUses: 'maxUses',
  Money: 'money',
  beyond_own_access: 'end',
  level_too_strong: 'level',
};
