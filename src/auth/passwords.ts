import { Injectable } from '@nestjs/common';
import pLimit from 'p-limit';
import { logAccountEvent } from '../access/account-log.js';
import type { Call, OpenCall } from '../http/call.js';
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

  /** For a route that asks a logged-in user for their password again. It needs no second factor. */
  async confirm(call: Call, password: string): Promise<void> {
    await this.verify(call.caller.id, [password], call);
  }

  /** Checks each reading of what the user typed, as one try. Returns the one that is the password, and its credential. */
  async verify(
    userId: number,
    readings: string[],
    { address, source }: Pick<OpenCall, 'address' | 'source'>,
  ): Promise<{ credential: Credential; password: string }> {
    const credential = await this.database.orm.findOneBy(Credential, { userId });
    if (!credential) throw refuse.noAccount();
    // With the version in the key, a new password lifts the block at every address.
    const key = `${userId}:${credential.passwordVersion}:${address}`;
    const refuseFor = (ms: number | undefined): void => {
      if (ms !== undefined) throw refuse.tooManyPasswords(ms);
    };
    refuseFor(await this.wrongTries.blockedFor(key));
    const password = await this.queued(async () => {
      // Counted as wrong until it proves right, so simultaneous guesses get no extra tries.
      refuseFor(await this.wrongTries.take(key));
      for (const reading of readings) if (await matchesHash(credential.passwordHash, reading)) return reading;
      return undefined;
    });
    if (password !== undefined) {
      await this.wrongTries.giveBack(key);
      return { credential, password };
    }
    if ((await this.wrongTries.blockedFor(key)) !== undefined)
      await this.database.write((tx) => logAccountEvent(tx, userId, 'login.blocked', source));
    throw refuse.wrongPassword();
  }

  private async queued<T>(work: () => Promise<T>): Promise<T> {
    if (this.limit.pendingCount >= MAX_WAITING) throw refuse.busy();
    return this.limit(work);
  }
}
