import { Injectable } from '@nestjs/common';
import { findAccount, type Identity } from '../../access/identity.js';
import { Database } from '../../platform/database/database.js';
import { Credential } from '../../platform/database/entities/credential.js';
import type { User } from '../../platform/database/entities/user.js';
import type { Transaction } from '../../platform/database/queries.js';
import { refuse } from '../../platform/errors/refuse.js';
import { isOldHash } from '../../platform/secrets/password-hash.js';
import { digest, randomHex } from '../../platform/secrets/tokens.js';
import { Passwords } from '../passwords.js';

export interface Login {
  user: User;
  /** As it was before this login. */
  credential: Credential;
  tokenDigest: string;
}

/** What a phone's login and a browser's have in common. */
@Injectable()
export class Logins {
  constructor(
    private readonly database: Database,
    private readonly passwords: Passwords,
  ) {}

  /** Checks the password, and lets `start` store the session under the credential's lock. */
  async admit(
    { identity, password, address }: { identity: Identity; password: string; address: string },
    start: (tx: Transaction, login: Login) => Promise<void>,
  ): Promise<{ user: User; token: string }> {
    const user = await findAccount(this.database, identity);
    if (!user) throw refuse.noAccount();
    const checked = await this.passwords.verify(user.id, password, address);
    const passwordHash = isOldHash(checked.passwordHash) ? await this.passwords.hash(password) : undefined;
    const token = randomHex(64);
    await this.database.write(async (tx) => {
      const credential = await tx.row<Credential>(
        `SELECT * FROM credentials WHERE userId = ? ${tx.dialect.forUpdate}`,
        user.id,
      );
      // The password was reset while it was being checked.
      if (credential?.passwordVersion !== checked.passwordVersion) throw refuse.wrongPassword();
      if (credential.blockedAt !== null) throw refuse.accountBlocked();
      if (passwordHash) await tx.orm.update(Credential, { userId: user.id }, { passwordHash });
      await start(tx, { user, credential, tokenDigest: digest(token) });
    });
    return { user, token };
  }
}
