import { assertNotTaken, type Identity, identityColumns } from '../../access/identity.js';
import { Credential } from '../../platform/database/entities/credential.js';
import { User } from '../../platform/database/entities/user.js';
import type { Transaction } from '../../platform/database/queries.js';

export const BY_PHONE = 0;
export const BY_EMAIL = 1;

interface NewAccount {
  identity: Identity;
  name: string;
  passwordHash: string;
  isVerified: boolean;
}

/** Of two at once, the unique index refuses one. */
export async function createAccount(
  tx: Transaction,
  { identity, name, passwordHash, isVerified }: NewAccount,
): Promise<User> {
  await assertNotTaken(tx, identity);
  const createdAt = Date.now();
  const profile = {
    name,
    phone: null,
    email: null,
    emailKey: null,
    ...identityColumns(identity),
    registerType: identity.kind === 'phone' ? BY_PHONE : BY_EMAIL,
    createdAt,
    verifiedAt: isVerified ? createdAt : null,
    emailVerified: isVerified && identity.kind === 'email',
    deletedAt: null,
    passId: null,
  };
  const id = await tx.insert(User, profile);
  await tx.insert(Credential, { userId: id, passwordHash, passwordVersion: 0 });
  return { ...profile, id };
}
