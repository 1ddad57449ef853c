import { Contact } from '../platform/database/entities/contact.js';
import type { Machine } from '../platform/database/entities/machine.js';
import type { User } from '../platform/database/entities/user.js';
import type { Reader, Transaction } from '../platform/database/queries.js';
import { refuse } from '../platform/errors/refuse.js';
import { emailKeys } from '../platform/values/email.js';
import { phoneKeys } from '../platform/values/phone.js';
import { mapInSlices } from '../platform/values/slices.js';
import { isAll } from '../platform/values/text.js';
import type { Instant } from '../platform/values/time-zone.js';
import { NO_ACCESS } from './standing.js';

export interface UserFilter {
  Phone?: string;
  UserId?: number | 'All';
  Email?: string;
}

export interface UserRef extends UserFilter {
  UserId?: number;
}

interface Search {
  by: 'phone' | 'id' | 'email';
  sent: string | number;
  column: 'phone' | 'id' | 'emailKey';
  /** What the column may hold, best first. */
  keys: string[] | number[];
}

/** `Phone` wins, then `UserId`, then `Email`. Undefined if none was sent. */
export function searchFor({ Phone, UserId, Email }: UserFilter): Search | undefined {
  if (Phone !== undefined) return { by: 'phone', sent: Phone, column: 'phone', keys: phoneKeys(Phone) };
  if (UserId !== undefined)
    return { by: 'id', sent: UserId, column: 'id', keys: UserId === 'All' ? [] : [UserId] };
  return Email === undefined
    ? undefined
    : { by: 'email', sent: Email, column: 'emailKey', keys: emailKeys(Email) };
}

type Found = Pick<User, Search['column']>;

const bestMatch = (users: Found[], { column, keys }: Search): number | undefined =>
  keys.flatMap((key) => users.filter((user) => user[column] === key))[0]?.id;

/** A deleted account is not found. */
export async function findUserId(db: Reader, ref: UserRef, lock = ''): Promise<number | undefined> {
  const search = searchFor(ref);
  if (!search) return undefined;
  const sql = `SELECT id, phone, emailKey FROM users WHERE ${search.column} IN (?) AND deletedAt IS NULL ${lock}`;
  return bestMatch(await db.rows<Found>(sql, search.keys), search);
}

export const namesEveryone = ({ Phone, UserId }: UserFilter): boolean =>
  Phone === undefined ? UserId === 'All' : isAll(Phone);

/** The id that each filter names, or undefined. Deleted accounts are found by id, since their history stays. */
export async function findUserIds(db: Reader, filters: UserFilter[]): Promise<(number | undefined)[]> {
  const select = 'SELECT id, phone, emailKey FROM users WHERE';
  const users = await db.rows<Found>(
    `${select} id IN (?) UNION ${select} phone IN (?) UNION ${select} emailKey IN (?)`,
    filters.map(({ UserId }) => UserId).filter((id) => typeof id === 'number'),
    filters.flatMap(({ Phone }) => (Phone === undefined ? [] : phoneKeys(Phone))),
    filters.flatMap(({ Email }) => (Email === undefined ? [] : emailKeys(Email))),
  );
  return mapInSlices(filters.map(searchFor), (search) => search && bestMatch(users, search));
}

/** `path` is where `target` stands in the request. */
export async function requireUserId(db: Reader, target: UserRef, path: string, lock = ''): Promise<number> {
  const search = searchFor(target);
  if (!search) throw refuse.missingEither(`${path}.Phone`, `${path}.UserId`);
  const id = await findUserId(db, target, lock);
  if (id === undefined) throw refuse.noTarget(search.by, search.sent);
  return id;
}

/** The user whom a change is for. Their account cannot be deleted before it commits. */
export const lockTarget = (tx: Transaction, target: UserRef, path: string): Promise<number> =>
  requireUserId(tx, target, path, tx.dialect.forShare);

/** A pass's holder has no phone and no address, so only an id names one. */
export async function namesPassHolder(db: Reader, { Phone, UserId }: UserRef): Promise<boolean> {
  if (Phone !== undefined || UserId === undefined) return false;
  return (await db.row('SELECT id FROM passes WHERE userId = ?', UserId)) !== undefined;
}

/** As `lockTarget`, for what only an account can be given. */
export async function lockAccount(tx: Transaction, target: UserRef, path: string): Promise<number> {
  const userId = await lockTarget(tx, target, path);
  if (await namesPassHolder(tx, target)) throw refuse.passHolder(userId);
  return userId;
}

/**
 * Lets the machine's managers see the user's phone and e-mail. Call it, with the machine locked,
 * when the user applies, reports or accepts an invitation there, or a manager shows that they know the phone.
 */
export async function shareContact(tx: Transaction, userId: number, machineId: number): Promise<void> {
  const shared = await tx.row(
    'SELECT userId FROM contacts WHERE userId = ? AND machineId = ?',
    userId,
    machineId,
  );
  if (!shared) await tx.insert(Contact, { userId, machineId });
}

/** By user id. It does not ask who may see them. */
export async function namesOf(db: Reader, userIds: number[]): Promise<Map<number, string>> {
  if (userIds.length === 0) return new Map();
  const users = await db.rows<Pick<User, 'id' | 'name'>>(
    'SELECT id, name FROM users WHERE id IN (?)',
    userIds,
  );
  return new Map(users.map(({ id, name }) => [id, name]));
}

export const contactsOf = (db: Reader, userIds: number[]): Promise<Pick<Contact, 'userId' | 'machineId'>[]> =>
  db.rows('SELECT userId, machineId FROM contacts WHERE userId IN (?)', userIds);

/** What one user has, now or later, at some machines. */
export interface Reach {
  userId: number;
  machines: number;
  /** At how many of them the access has an end. */
  ending: number;
  endsAt: Instant | null;
  firstAccessEndsAt: Instant | null;
}

/** Whoever has access now or later holds the user passcode, set or not, until that access ends. */
export function currentHolders(db: Reader, machineIds: number[], now: Instant): Promise<Reach[]> {
  const holders = `SELECT userId, dueAt FROM passcode_holders ${db.dialect.useIndex('passcode_holders_due')}
    WHERE machineId IN (?) AND passcode = 'userPass'`;
  return db.rows<Reach>(
    `SELECT userId, COUNT(*) AS machines, COUNT(dueAt) AS ending, MAX(dueAt) AS endsAt, MIN(dueAt) AS firstAccessEndsAt
     FROM (${holders} AND dueAt IS NULL UNION ALL ${holders} AND dueAt > ?) h GROUP BY userId`,
    machineIds,
    machineIds,
    now,
  );
}

/** Where the user has a record or an application. */
export async function machinesInvolving(db: Reader, userId: number): Promise<number[]> {
  const rows = await db.rows<{ machineId: number }>(
    'SELECT machineId FROM permission_records WHERE userId = ? UNION SELECT machineId FROM applications WHERE userId = ?',
    userId,
    userId,
  );
  return rows.map(({ machineId }) => machineId);
}

export const machinesWithRecord = (
  db: Reader,
  userId: number,
): Promise<Pick<Machine, 'id' | 'name' | 'mac' | 'ownerId' | 'passcodeDueAt'>[]> =>
  db.rows(
    `SELECT id, name, mac, ownerId, passcodeDueAt FROM machines WHERE deletedAt IS NULL
     AND id IN (SELECT machineId FROM permission_records WHERE userId = ?)`,
    userId,
  );

/** The machines where the user has given up all that they had, and has no use left to stop. */
export async function machinesGivenUp(db: Reader, userId: number, now: Instant): Promise<Set<number>> {
  // `rated IN (0, 1)` narrows nothing, and is there so that the index on the uses' ends can serve.
  const rows = await db.rows<{ machineId: number }>(
    `SELECT machineId FROM (
       SELECT machineId FROM permission_records WHERE userId = ? GROUP BY machineId
       HAVING MIN(level >= ${NO_ACCESS} AND (givenUp = 1 OR dismissed = 1)) = 1
     ) r WHERE NOT EXISTS (
       SELECT 1 FROM metered_uses u
       WHERE u.machineId = r.machineId AND u.rated IN (0, 1) AND u.endsAt > ? AND u.userId = ? AND u.stopped = 0
     )`,
    userId,
    now,
    userId,
  );
  return new Set(rows.map(({ machineId }) => machineId));
}
