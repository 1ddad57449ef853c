import { Injectable } from '@nestjs/common';
import { logAccountEvent, type Source } from '../../access/account-log.js';
import { findAccount, type Identity } from '../../access/identity.js';
import type { OpenCall } from '../../http/call.js';
import { Database } from '../../platform/database/database.js';
import { Credential } from '../../platform/database/entities/credential.js';
import type { User } from '../../platform/database/entities/user.js';
import type { Plain, Transaction } from '../../platform/database/queries.js';
import { refuse } from '../../platform/errors/refuse.js';
import { isOldHash } from '../../platform/secrets/password-hash.js';
import { digest, randomHex } from '../../platform/secrets/tokens.js';
import { lockCredential } from '../accounts/credential-rows.js';
import { Passwords } from '../passwords.js';
import { splitOffCode } from '../two-factor/otp.js';
import { hasSecondFactor, SecondFactors } from '../two-factor/second-factors.js';

/** Someone who has shown their password, and their second factor if they have one. */
export interface ProvenUser {
  user: User;
  source: Source;
  passwordVersion: number;
  /** Replaces a hash from the 2016 server. */
  newHash: string | undefined;
}

export interface NewSession {
  /** As it was before this login. */
  credential: Plain<Credential>;
  tokenDigest: string;
}

/** The two steps that a phone's login and a browser's have in common. */
@Injectable()
export class Logins {
  constructor(
    private readonly database: Database,
    private readonly passwords: Passwords,
    private readonly factors: SecondFactors,
  ) {}

  /** Checks who it is, and makes no session. */
  async prove(
    identity: Identity,
    { Password, Otp }: { Password: string; Otp?: string },
    call: OpenCall,
    via: 'phone' | 'web',
  ): Promise<ProvenUser> {
    const user = await findAccount(this.database, identity);
    if (!user) throw refuse.noAccount();
    const source = { ...call.source, via };
    const needsOtp = await hasSecondFactor(this.database, user.id);
    const split = needsOtp && Otp === undefined ? splitOffCode(Password) : undefined;
    const readings = split ? [Password, split.password] : [Password];
    const { credential, password } = await this.passwords.verify(user.id, readings, {
      address: call.address,
      source,
    });
    if (needsOtp) {
      const otp = password === Password ? Otp : split?.otp;
      if (otp === undefined) throw refuse.otpRequired();
      await this.factors.spend(user.id, otp, source);
    }
    const newHash = isOldHash(credential.passwordHash) ? await this.passwords.hash(password) : undefined;
    return { user, source, passwordVersion: credential.passwordVersion, newHash };
  }

  /** Lets `store` write the session under the credential's lock. Returns its token. */
  async startSession(
    { user, source, passwordVersion, newHash }: ProvenUser,
    store: (tx: Transaction, session: NewSession) => Promise<void>,
  ): Promise<string> {
    const token = randomHex(64);
    await this.database.write(async (tx) => {
      const credential = await lockCredential(tx, user.id);
      // The password was reset while it was being checked.
      if (credential?.passwordVersion !== passwordVersion) throw refuse.wrongPassword();
      if (credential.blockedAt !== null) throw refuse.accountBlocked();
      if (newHash) await tx.orm.update(Credential, { userId: user.id }, { passwordHash: newHash });
      await store(tx, { credential, tokenDigest: digest(token) });
      await logAccountEvent(tx, user.id, 'login', source);
    });
    return token;
  }
}
