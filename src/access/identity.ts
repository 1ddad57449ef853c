import { In } from 'typeorm';
import { User } from '../platform/database/entities/user.js';
import type { Reader } from '../platform/database/queries.js';
import { refuse } from '../platform/errors/refuse.js';
import { bareEmail, emailKey, emailKeys, isEmail } from '../platform/values/email.js';
import { canonicalPhone, isPhone, phoneKeys } from '../platform/values/phone.js';

/** The phone or e-mail address that names an account. */
export interface Identity {
  kind: 'phone' | 'email';
  text: string;
  /** The same for every spelling. */
  key: string;
  /** Every key under which its account may be stored, best first. */
  storedKeys(): string[];
}

export const phoneIdentity = (phone: string): Identity => ({
  kind: 'phone',
  text: phone,
  key: canonicalPhone(phone),
  storedKeys: () => phoneKeys(phone),
});

export const emailIdentity = (email: string): Identity => ({
  kind: 'email',
  text: bareEmail(email),
  key: emailKey(email),
  storedKeys: () => emailKeys(email),
});

export function identityOf({ Phone, Email }: { Phone?: string; Email?: string }): Identity {
  if (Phone !== undefined) return phoneIdentity(Phone);
  if (Email !== undefined) return emailIdentity(Email);
  throw refuse.missingEither('Phone', 'Email');
}

export const identitiesOf = ({ phone, email }: Pick<User, 'phone' | 'email'>): Identity[] => [
  ...(phone === null ? [] : [phoneIdentity(phone)]),
  ...(email === null ? [] : [emailIdentity(email)]),
];

/** For a new account or a message. A lookup takes any text, since imported accounts may have any. */
export function assertWellFormed({ kind, text }: Identity, fieldPrefix = ''): void {
  if (kind === 'phone' && !isPhone(text)) throw refuse.invalid(`${fieldPrefix}Phone`, 'notPhone');
  if (kind === 'email' && !isEmail(text)) throw refuse.invalid(`${fieldPrefix}Email`, 'notEmail');
}

export const identityColumns = ({ kind, text, key }: Identity): Partial<User> =>
  kind === 'phone' ? { phone: key } : { email: text, emailKey: key };

export async function findAccount(db: Reader, identity: Identity): Promise<User | null> {
  const column = identity.kind === 'phone' ? 'phone' : 'emailKey';
  const keys = identity.storedKeys();
  const users = await db.orm.findBy(User, { [column]: In(keys) });
  return keys.flatMap((key) => users.filter((user) => user[column] === key))[0] ?? null;
}

/** The unique index sees one spelling only. */
export async function assertNotTaken(db: Reader, identity: Identity, ownId?: number): Promise<void> {
  const holder = await findAccount(db, identity);
  if (holder && holder.id !== ownId) throw refuse.taken(identity.kind, identity.text);
}
