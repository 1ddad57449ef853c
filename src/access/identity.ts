import { User } from '../platform/database/entities/user.js';
import type { Session } from '../platform/database/session.js';
import { refuse } from '../platform/errors/refuse.js';
import { emailKey, isEmail } from '../platform/values/email.js';
import { isPhone } from '../platform/values/phone.js';

/** The phone or e-mail address that names an account. */
export interface Identity {
  kind: 'phone' | 'email';
  text: string;
  /** The same for every spelling. */
  key: string;
}

export const phoneIdentity = (phone: string): Identity => ({ kind: 'phone', text: phone, key: phone });

export const emailIdentity = (email: string): Identity => ({
  kind: 'email',
  text: email,
  key: emailKey(email),
});

export function identityOf({ Phone, Email }: { Phone?: string; Email?: string }): Identity {
  if (Phone !== undefined) return phoneIdentity(Phone);
  if (Email !== undefined) return emailIdentity(Email);
  throw refuse.missingEither('Phone', 'Email');
}

/** For a new account or a message. A lookup takes any text, since imported accounts may have any. */
export function assertWellFormed({ kind, text }: Identity, fieldPrefix = ''): void {
  if (kind === 'phone' && !isPhone(text)) throw refuse.invalid(`${fieldPrefix}Phone`, 'notPhone');
  if (kind === 'email' && !isEmail(text)) throw refuse.invalid(`${fieldPrefix}Email`, 'notEmail');
}

export const identityColumns = ({ kind, text, key }: Identity): Partial<User> =>
  kind === 'phone' ? { phone: key } : { email: text, emailKey: key };

export const findAccount = (db: Session, { kind, key }: Identity): Promise<User | null> =>
  db.orm.findOneBy(User, kind === 'phone' ? { phone: key } : { emailKey: key });
