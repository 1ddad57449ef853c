import { Injectable } from '@nestjs/common';
import { PinCode } from '../../../platform/database/entities/pin-code.js';
import type { Transaction } from '../../../platform/database/queries.js';
import { refuse } from '../../../platform/errors/refuse.js';
import { SecretBox } from '../../../platform/secrets/secret-box.js';
import { memoize } from '../../../platform/values/memoize.js';
import type { Instant } from '../../../platform/values/time-zone.js';
import { drawDigits } from './digits.js';
import { IS_LIVE } from './pin-rows.js';

/** With 95% of all digits taken, this many draws still find some. */
const MAX_DRAWS = 300;

/** One person has one code for all the locks of a ring. */
export type Ring = Pick<PinCode, 'ownerId' | 'length'>;

export type NewCode = Ring & Pick<PinCode, 'userId' | 'duplicates' | 'kept' | 'createdAt'>;

export const pinDigest = (secrets: SecretBox, ownerId: number, digits: string): string =>
  secrets.keyedDigest('pin', String(ownerId), digits);

/** Draws and keeps people's digits. The owner's lock must be held. */
@Injectable()
export class PinCodes {
  /** The cache goes by the sealed text, so it is never out of date. */
  readonly open = memoize(20_000, (sealed: string) => this.secrets.open(sealed));

  constructor(private readonly secrets: SecretBox) {}

  /**
   * By user, for those who have ever had a code of this ring: the one that is in use, or null. One that this very
   * change has taken off another lock counts as in use, so that a move from door to door keeps the digits.
   * A code marked `kept` always counts as in use.
   */
  async known(
    tx: Transaction,
    ring: Ring,
    userIds: number[],
    now: Instant,
  ): Promise<Map<number, number | null>> {
    const rows = await tx.rows<{ userId: number; id: number | null }>(
      `SELECT c.userId, MAX(CASE WHEN c.kept = 1 OR EXISTS (
         SELECT 1 FROM pins WHERE codeId = c.id AND goneAt IS NULL AND (${IS_LIVE} OR offSince = ?)) THEN c.id END) AS id
       FROM pin_codes c WHERE c.userId IN (?) AND c.ownerId = ? AND c.length = ? GROUP BY c.userId`,
      now,
      now,
      userIds,
      ring.ownerId,
      ring.length,
    );
    return new Map(rows.map(({ userId, id }) => [userId, id]));
  }

  /** Returns the new code's id. */
  add(tx: Transaction, code: NewCode, digits: string): Promise<number> {
    const digest = pinDigest(this.secrets, code.ownerId, digits);
    return tx.insert(PinCode, { ...code, digits: this.secrets.seal(digits), digest });
  }

  /** Adds a code whose digits are new to the user, and on none of the owner's locks. */
  async draw(tx: Transaction, code: NewCode): Promise<number> {
    const { ownerId, length, userId, createdAt: now } = code;
    for (let draws = 0; draws < MAX_DRAWS; draws++) {
      const digits = drawDigits(length);
      const digest = pinDigest(this.secrets, ownerId, digits);
      // A code of this very moment has no PIN yet.
      const taken = await tx.row(
        `SELECT c.id FROM pin_codes c WHERE c.digest = ? AND (c.userId = ? OR c.createdAt = ?
           OR EXISTS (SELECT 1 FROM pins WHERE codeId = c.id AND goneAt IS NULL))`,
        digest,
        userId,
        now,
      );
      if (!taken) return this.add(tx, code, digits);
    }
    throw refuse.noFreeDigits(length);
  }
}
