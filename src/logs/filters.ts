// What `From`, `To` and `UserList` make of a list.
import { machineIds } from '../access/machine-lists.js';
import { contactsOf, findUserIds, namesEveryone, searchFor, type UserFilter } from '../access/people.js';
import type { Place } from '../access/standing.js';
import type { Source } from '../platform/database/paging.js';
import type { Reader } from '../platform/database/queries.js';
import { refuse } from '../platform/errors/refuse.js';
import { distinct, groupBy } from '../platform/values/collections.js';
import { DAY } from '../platform/values/duration.js';
import { instantOf, type SentTime } from '../platform/values/parse-time.js';
import type { Span } from '../platform/values/schedule.js';
import { toWallClock } from '../platform/values/time-zone.js';

export interface Period {
  From?: SentTime;
  To?: SentTime;
}

/** Machines on one clock, and the period there. An open bound lies beyond every instant. */
export interface ZonePeriod {
  zone: string;
  machineIds: number[];
  span: Span;
}

export const hasPeriod = ({ From, To }: Period): boolean => From !== undefined || To !== undefined;

export function spanIn(zone: string, { From, To }: Period): Span {
  const start = From ? instantOf(From, zone) : Number.MIN_SAFE_INTEGER;
  const end = To ? instantOf(To, zone) : Number.MAX_SAFE_INTEGER;
  if (end <= start) throw refuse.invalid('From', 'notBefore', 'To');
  return { start, end };
}

/** By the clock's face, so that a change of clocks makes no period too long. */
export function assertWithinDays({ start, end }: Span, zone: string, days: number): void {
  if (toWallClock(end, zone) - toWallClock(start, zone) > days * DAY)
    throw refuse.invalid('To', 'tooManyDays', days);
}

export const zonePeriods = (places: Place[], period: Period): ZonePeriod[] =>
  [...groupBy(places, ({ machine }) => machine.timeZone)].map(([zone, there]) => ({
    zone,
    machineIds: machineIds(there),
    span: spanIn(zone, period),
  }));

/** The users that a `UserList` names, beside any `All`. */
export async function namedUsers(db: Reader, list: UserFilter[]): Promise<number[]> {
  const filters = list.filter((filter) => !namesEveryone(filter));
  const ids = filters.length === 0 ? [] : await findUserIds(db, filters);
  const found = filters.map((filter, index) => {
    const sought = searchFor(filter)?.sent;
    if (sought === undefined) throw refuse.missing(`UserList[${list.indexOf(filter)}].UserId`);
    const id = ids[index];
    if (id === undefined) throw refuse.noUser(sought);
    return id;
  });
  return distinct(found);
}

/** Undefined is everyone, as is a list that names nobody. */
export async function usersOf(db: Reader, list: UserFilter[] = []): Promise<number[] | undefined> {
  const naming = list.filter((filter) => searchFor(filter));
  return naming.length === 0 || naming.some(namesEveryone) ? undefined : namedUsers(db, naming);
}

/** Whoever has reported at a machine is in contact with it, so only these can hold the users' reports. */
export async function visitedBy<Some extends Place>(
  db: Reader,
  userIds: number[] | undefined,
  places: Some[],
): Promise<Some[]> {
  if (!userIds) return places;
  const visited = new Set((await contactsOf(db, userIds)).map(({ machineId }) => machineId));
  return places.filter(({ machine }) => visited.has(machine.id));
}

/** How a table is searched. Each pair names an index for everyone's rows, and one for some users'. */
export interface Searchable {
  time: string;
  byId: [string | undefined, string | undefined];
  byTime: [string, string];
  /** What every row must also meet. */
  and?: string;
  /** Only rows with one of these actions. They may be rare, so they are sought by time, where a long search holds nobody up. */
  actions?: string[];
}

/** Rows that an index by time finds. `where` leaves the time out. */
export interface TimeSearch extends Source {
  span: Span;
}

function conditionOf(
  { and, actions }: Searchable,
  ids: number[],
  userIds?: number[],
): Pick<Source, 'where' | 'parameters'> {
  const terms = [userIds && 'userId IN (?)', 'machineId IN (?)', actions && 'action IN (?)', and];
  return {
    where: terms.filter((term) => term !== undefined).join(' AND '),
    parameters: [userIds, ids, actions].filter((list) => list !== undefined),
  };
}

export function timeSearches(
  table: Searchable,
  places: Place[],
  period: Period,
  userIds?: number[],
): TimeSearch[] {
  return zonePeriods(places, period).map(({ machineIds: ids, span }) => ({
    index: table.byTime[userIds ? 1 : 0],
    ...conditionOf(table, ids, userIds),
    span,
  }));
}

export function sourcesOf(table: Searchable, places: Place[], period: Period, userIds?: number[]): Source[] {
  const index = table.byId[userIds ? 1 : 0];
  if (index && !table.actions && !hasPeriod(period))
    return [{ index, ...conditionOf(table, machineIds(places), userIds) }];
  return timeSearches(table, places, period, userIds).map(({ span, ...search }) => ({
    ...search,
    isUnordered: true,
    where: `${search.where} AND ${table.time} >= ? AND ${table.time} < ?`,
    parameters: [...search.parameters, span.start, span.end],
  }));
}

export function searchableLog(authorized?: boolean): Searchable {
  return {
    time: 'occurredAt',
    // Unauthorized entries are few, and only the index by time holds that column.
    byId: [authorized === false ? undefined : 'log_entries_machine', 'log_entries_user'],
    byTime: ['log_entries_period', 'log_entries_time'],
    and: authorized === undefined ? undefined : `authorized = ${Number(authorized)}`,
  };
}
