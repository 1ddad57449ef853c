import { Injectable } from '@nestjs/common';
import pLimit from 'p-limit';
import { Settings } from '../platform/config/settings.js';
import { Database } from '../platform/database/database.js';
import { Credential } from '../platform/database/entities/credential.js';
import { refuse } from '../platform/errors/refuse.js';
import { RateCounter } from '../platform/redis/rate-counter.js';
import { Redis } from '../platform/redis/redis.js';
import { hashPassword, matchesHash } from '../platform/secrets/password-hash.js';
import { MINUTE } from '../platform/values/duration.js';
import { isLongerThan } from '../platform/values/text.js';

// Half of Node's thread pool, so that files and DNS still get their turn.
const HASHES_AT_ONCE = 2;
const MAX_WAITING = 100;

/** Hashes and checks passwords. Call it outside any transaction: a hash takes tens of milliseconds. */
@Injectable()
export class Passwords {
  private readonly limit = pLimit(HASHES_AT_ONCE);
  private readonly wrongTries: RateCounter;

  constructor(
    private readonly settings: Settings,
    private readonly database: Database,
    redis: Redis,
  ) {
    this.wrongTries = new RateCounter(redis, 'passwords', 10, 15 * MINUTE);
  }

  assertLongEnough(password: string, field: string): void {
    const { passwordMinLength } = this.settings;
    if (!isLongerThan(password, passwordMinLength - 1))
      throw refuse.invalid(field, 'tooShort', passwordMinLength);
  }

  hash(password: string): Promise<string> {
    return this.queued(() => hashPassword(password));
  }

  /** Returns the credential that the password matched. */
  async verify(userId: number, password: string, address: string): Promise<Credential> {
    const credential = await this.database.orm.findOneBy(Credential, { userId });
    if (!credential) throw refuse.noAccount();
    // With the version in the key, a new password lifts the block at every address.
    const key = `${userId}:${credential.passwordVersion}:${address}`;
    const refuseFor = (ms: number | undefined): void => {
      if (ms !== undefined) throw refuse.tooManyPasswords(ms);
    };
    refuseFor(await this.wrongTries.blockedFor(key));
    await this.queued(async () => {
      // Counted as wrong until it proves right, so simultaneous guesses get no extra tries.
      refuseFor(await this.wrongTries.take(key));
      if (!(await matchesHash(credential.passwordHash, password))) throw refuse.wrongPassword();
      await this.wrongTries.giveBack(key);
    });
    return credential;
  }

  private async queued<T>(work: () => Promise<T>): Promise<T> {
    if (this.limit.pendingCount >= MAX_WAITING) throw refuse.busy();
    return this.limit(work);
  }
}
