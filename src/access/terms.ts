// Terms as a request gives them, and as answers show them.
import type { Application, PermissionRecord, PushedApplication } from '../generated/models.js';
import { refuse } from '../platform/errors/refuse.js';
import { isoBound, wallClockBound } from '../platform/values/format-time.js';
import { type Cents, toYuan } from '../platform/values/money.js';
import { fitsZone, instantOf, type SentTime } from '../platform/values/parse-time.js';
import { decodeSchedule, encodeSchedule, type WeeklyRange } from '../platform/values/schedule.js';
import type { Instant } from '../platform/values/time-zone.js';
import { type LiveMachine, NO_ACCESS, type Terms, WEAKEST_MANAGER } from './standing.js';

export interface SentTerms {
  StartTime?: SentTime;
  EndTime?: SentTime;
  Money?: Cents;
  Schedule?: WeeklyRange[];
  MaxUses?: number;
}

export const isBackward = ({ startsAt, endsAt }: Pick<Terms, 'startsAt' | 'endsAt'>): boolean =>
  startsAt !== null && endsAt !== null && endsAt <= startsAt;

const COLUMN_OF = {
  StartTime: 'startsAt',
  EndTime: 'endsAt',
  Schedule: 'schedule',
  MaxUses: 'maxUses',
} as const;

/** `base` without the bounds and terms that the request names in `Clear`. */
export function withCleared(
  sent: SentTerms & { Clear?: (keyof typeof COLUMN_OF)[] },
  base: Terms,
  path: string,
): Terms {
  const cleared = { ...base };
  for (const field of sent.Clear ?? []) {
    if (sent[field] !== undefined) throw refuse.invalid(`${path}.${field}`, 'setAndCleared');
    cleared[COLUMN_OF[field]] = null;
  }
  return cleared;
}

/** Lays what was sent over `base`. `path` is where it stands in the request. */
export function readTerms(sent: SentTerms, base: Terms, zone: string, path: string): Terms {
  const bound = (field: 'StartTime' | 'EndTime'): Instant | undefined => {
    const time = sent[field];
    if (time && !fitsZone(time, zone)) throw refuse.invalid(`${path}.${field}`, 'spellingsDisagree');
    return time && instantOf(time, zone);
  };
  const terms: Terms = {
    level: base.level,
    startsAt: bound('StartTime') ?? base.startsAt,
    endsAt: bound('EndTime') ?? base.endsAt,
    moneyCents: sent.Money ?? base.moneyCents,
    schedule: sent.Schedule ? encodeSchedule(sent.Schedule) : base.schedule,
    maxUses: sent.MaxUses ?? base.maxUses,
  };
  // What the record already holds never stands in the way of a revocation.
  if ((sent.StartTime ?? sent.EndTime) && isBackward(terms))
    throw refuse.invalid(`${path}.StartTime`, 'notBefore', 'EndTime');
  for (const [field, value] of [
    ['Schedule', terms.schedule],
    ['MaxUses', terms.maxUses],
  ] as const) {
    const isMisplaced =
      terms.level <= WEAKEST_MANAGER ? value !== null : terms.level >= NO_ACCESS && sent[field] !== undefined;
    if (isMisplaced) throw refuse.invalid(`${path}.${field}`, 'termNeedsUserLevel');
  }
  return terms;
}

export const shownTerms = (
  terms: Terms,
): Pick<PermissionRecord, 'Permission' | 'Money' | 'StartsAt' | 'EndsAt' | 'Schedule' | 'MaxUses'> => ({
  Permission: terms.level,
  Money: toYuan(terms.moneyCents),
  StartsAt: isoBound(terms.startsAt),
  EndsAt: isoBound(terms.endsAt),
  Schedule: terms.schedule === null ? null : decodeSchedule(terms.schedule),
  MaxUses: terms.maxUses,
});

export const pushedTerms = (
  terms: Terms,
  machine: LiveMachine,
  sent: SentTerms,
): Omit<PushedApplication, 'Reason'> => ({
  Mac: machine.mac,
  ...shownTerms(terms),
  StartTime: sent.StartTime?.appSpelling ?? wallClockBound(terms.startsAt, machine.timeZone),
  EndTime: sent.EndTime?.appSpelling ?? wallClockBound(terms.endsAt, machine.timeZone),
});

/** For applications and invitations, whose fields are in lower case. */
export function askedTerms(
  terms: Terms,
  zone: string,
): Pick<Application, 'money' | 'startTime' | 'endTime' | 'StartsAt' | 'EndsAt' | 'schedule' | 'maxUses'> {
  const { Money, StartsAt, EndsAt, Schedule, MaxUses } = shownTerms(terms);
  return {
    money: Money,
    startTime: wallClockBound(terms.startsAt, zone),
    endTime: wallClockBound(terms.endsAt, zone),
    StartsAt,
    EndsAt,
    schedule: Schedule,
    maxUses: MaxUses,
  };
}
