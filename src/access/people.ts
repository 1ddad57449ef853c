import { Contact } from '../platform/database/entities/contact.js';
import type { Session, Transaction } from '../platform/database/session.js';
import { refuse } from '../platform/errors/refuse.js';
import { isAll } from '../platform/values/text.js';

export interface UserRef {
  Phone?: string;
  UserId?: number;
}

/** `Phone` wins over `UserId`. A deleted account is not found. */
export async function findUserId(
  db: Session,
  { Phone, UserId }: UserRef,
  lock = '',
): Promise<number | undefined> {
  const column = Phone === undefined ? 'id' : 'phone';
  const user = await db.row<{ id: number }>(
    `SELECT id FROM users WHERE ${column} = ? AND deletedAt IS NULL ${lock}`,
    Phone ?? UserId ?? null,
  );
  return user?.id;
}

export interface UserFilter {
  Phone?: string;
  UserId?: number | 'All';
}

export const namesEveryone = ({ Phone, UserId }: UserFilter): boolean =>
  Phone === undefined ? UserId === 'All' : isAll(Phone);

/** The id that each filter names, or undefined. Deleted accounts are found by id, since their history stays. */
export async function findUserIds(db: Session, filters: UserFilter[]): Promise<(number | undefined)[]> {
  const users = await db.rows<{ id: number; phone: string | null }>(
    'SELECT id, phone FROM users WHERE id IN (?) UNION SELECT id, phone FROM users WHERE phone IN (?)',
    filters.map(({ UserId }) => UserId).filter((id) => typeof id === 'number'),
    filters.flatMap(({ Phone }) => Phone ?? []),
  );
  return filters.map(
    ({ Phone, UserId }) =>
      users.find(({ id, phone }) => (Phone === undefined ? id === UserId : phone === Phone))?.id,
  );
}

/** The user whom a change is for. Their account cannot be deleted before it commits. */
export async function lockTarget(tx: Transaction, target: UserRef, path: string): Promise<number> {
  const { Phone, UserId } = target;
  const sought = Phone ?? UserId;
  if (sought === undefined) throw refuse.missingEither(`${path}.Phone`, `${path}.UserId`);
  const id = await findUserId(tx, target, tx.dialect.forShare);
  if (id === undefined) throw refuse.noTarget(Phone === undefined ? 'id' : 'phone', sought);
  return id;
}

/**
 * Lets the machine's managers see the user's phone and e-mail. Call it, with the machine locked,
 * when the user turns to the machine themselves or a manager shows that they know the phone.
 */
export async function shareContact(tx: Transaction, userId: number, machineId: number): Promise<void> {
  const shared = await tx.row(
    'SELECT userId FROM contacts WHERE userId = ? AND machineId = ?',
    userId,
    machineId,
  );
  if (!shared) await tx.insert(Contact, { userId, machineId });
}

export const contactsOf = (db: Session, userIds: number[]): Promise<Contact[]> =>
  db.rows<Contact>('SELECT userId, machineId FROM contacts WHERE userId IN (?)', userIds);
