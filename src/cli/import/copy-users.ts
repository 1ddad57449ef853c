import { isOldHash } from '../../platform/secrets/password-hash.js';
import { emailKey, isEmail } from '../../platform/values/email.js';
import { isPhone, phoneKey } from '../../platform/values/phone.js';
import type { Copier } from './copier.js';
import { type Note, oldText, oldTime, quoted } from './old-values.js';

interface OldUser {
  id: number;
  userName: string | null;
  passWord: string | null;
  phone: string | null;
  email: string | null;
  registerType: number | null;
  userMoney: number | null;
  create_time: string | null;
}

const SELECT =
  'SELECT id, userName, passWord, phone, email, registerType, userMoney, create_time FROM `user` t';

/** Hands each phone, or each e-mail address, to the lowest id that has it. */
function claims(
  kind: 'phone' | 'email',
  isWellFormed: (key: string) => boolean,
): (id: number, key: string, note: Note) => string | null {
  const holders = new Map<string, number>();
  return (id, key, note) => {
    if (key === '') return null;
    const holder = holders.get(key);
    if (holder !== undefined) {
      note(
        `${kind} ${quoted(key)} collides with user ${holder}, who keeps it. Give another: latchkey user set-${kind} ${id} ${kind.toUpperCase()}`,
      );
      return null;
    }
    if (!isWellFormed(key)) note(`${kind} ${quoted(key)} is not well formed; kept`);
    holders.set(key, id);
    return key;
  };
}

/** Tokens and push tokens are not read: the old server showed them to other users. */
export function copyUsers(copier: Copier): Promise<void> {
  const claimPhone = claims('phone', isPhone);
  const claimEmail = claims('email', isEmail);
  return copier.copy<OldUser>('user', SELECT, (user, put, note) => {
    const { id } = user;
    const email = oldText(user.email, 'email', 254, note).trim();
    const keys = {
      phone: claimPhone(id, phoneKey(oldText(user.phone, 'phone', 80, note)), note),
      emailKey: claimEmail(id, emailKey(email), note),
    };
    if (email === '' && !user.phone?.trim()) note('has no phone and no email, so cannot log in');
    const passwordHash = user.passWord !== null && isOldHash(user.passWord) ? user.passWord : '';
    if (passwordHash === '') note(`has no usable password. Set one: latchkey user set-password ${id}`);
    if (user.userMoney) note(`userMoney ${user.userMoney} is not carried over`);
    put('users', {
      id,
      name: oldText(user.userName, 'userName', 80, note),
      ...keys,
      email: keys.emailKey === null ? null : email,
      registerType: user.registerType ?? 0,
      createdAt: oldTime(user.create_time, 'UTC', note) ?? 0,
    });
    put('credentials', { userId: id, passwordHash, passwordVersion: 0 });
  });
}
