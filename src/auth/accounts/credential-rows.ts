import { IsNull } from 'typeorm';
import { Credential } from '../../platform/database/entities/credential.js';
import { SecondFactor } from '../../platform/database/entities/second-factor.js';
import type { Plain, Transaction } from '../../platform/database/queries.js';

/** For a change to an account that no logged-in caller makes. Undefined if the account is deleted. */
export const lockCredential = (tx: Transaction, userId: number): Promise<Plain<Credential> | undefined> =>
  tx.row<Credential>(`SELECT * FROM credentials WHERE userId = ? ${tx.dialect.forUpdate}`, userId);

export async function setPassword(tx: Transaction, userId: number, passwordHash: string): Promise<void> {
  await tx.orm.update(Credential, { userId }, { passwordHash, passwordVersion: () => 'passwordVersion + 1' });
  // Whoever knew the old password may have begun to set it up.
  await tx.orm.delete(SecondFactor, { userId, confirmedAt: IsNull() });
}
