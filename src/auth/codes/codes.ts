import { randomInt } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { LessThan } from 'typeorm';
import type { Identity } from '../../access/identity.js';
import type { SendCodeRequest } from '../../generated/requests.js';
import { Settings } from '../../platform/config/settings.js';
import { Database } from '../../platform/database/database.js';
import { VerificationCode } from '../../platform/database/entities/verification-code.js';
import { lockServer } from '../../platform/database/metadata.js';
import type { Transaction } from '../../platform/database/queries.js';
import { Refusal } from '../../platform/errors/refusal.js';
import { refuse } from '../../platform/errors/refuse.js';
import { SecretBox } from '../../platform/secrets/secret-box.js';
import { DAY, HOUR, MINUTE } from '../../platform/values/duration.js';
import { INTERNATIONAL_TEMPLATE, templateFor } from './aliyun-sms.js';

type Purpose = SendCodeRequest['Purpose'];

export const CODE_LIFETIME = 5 * MINUTE;
const MAX_TRIES = 5;
const RECIPIENT_LIMITS = [
  { count: 1, period: MINUTE },
  { count: 5, period: HOUR },
  { count: 10, period: DAY },
];

/** The setting that the server lacks to send a code there. */
export function missingSetting({ sms, mail }: Settings, { kind, key }: Identity): string | undefined {
  if (kind === 'email') return mail ? undefined : 'SMTP_URL';
  if (!sms) return 'SMS_PROVIDER';
  return sms === 'log' || templateFor(sms, key) ? undefined : INTERNATIONAL_TEMPLATE;
}

/** Issues and checks codes. The limits count rows, so they hold across processes and without Redis. */
@Injectable()
export class Codes {
  constructor(
    private readonly settings: Settings,
    private readonly database: Database,
    private readonly secrets: SecretBox,
  ) {}

  /** Only a recipient's newest code for a purpose works. */
  async issue(
    tx: Transaction,
    identity: Identity,
    purpose: Purpose,
  ): Promise<{ id: number; code: string; expiresAt: number }> {
    await lockServer(tx);
    const createdAt = Date.now();
    const recipientDigest = this.recipientDigest(identity);
    await this.assertWithinLimits(tx, recipientDigest, createdAt);
    const code = String(randomInt(1_000_000)).padStart(6, '0');
    const codeDigest = this.secrets.keyedDigest('code', recipientDigest, code);
    const id = await tx.insert(VerificationCode, {
      recipientDigest,
      purpose,
      codeDigest,
      tries: 0,
      createdAt,
      spent: false,
    });
    return { id, code, expiresAt: createdAt + CODE_LIFETIME };
  }

  /** Takes one try. If the code is right, returns a function that spends it in the transaction it pays for. */
  async check(
    identity: Identity,
    purpose: Purpose,
    code: string | undefined,
  ): Promise<(tx: Transaction) => Promise<void>> {
    if (code === undefined) throw refuse.missing('Code');
    const recipientDigest = this.recipientDigest(identity);
    const issued = await this.database.orm.findOne(VerificationCode, {
      where: { recipientDigest, purpose },
      order: { id: 'DESC' },
    });
    if (!issued) throw refuse.badCode();
    // One statement both checks and counts, so simultaneous guesses cannot share a try.
    const { affected } = await this.database.writeOne(
      'UPDATE verification_codes SET tries = tries + 1 WHERE id = ? AND tries < ? AND spent = 0 AND createdAt > ?',
      issued.id,
      MAX_TRIES,
      Date.now() - CODE_LIFETIME,
    );
    if (affected === 0 || issued.codeDigest !== this.secrets.keyedDigest('code', recipientDigest, code))
      throw refuse.badCode();
    return async (tx) => {
      const spent = await tx.run(
        'UPDATE verification_codes SET spent = 1 WHERE id = ? AND spent = 0',
        issued.id,
      );
      if (spent.affected === 0) throw refuse.badCode();
    };
  }

  /** As `check`, for a code that may have gone to any of these. */
  async checkAny(
    [first, ...others]: Identity[],
    purpose: Purpose,
    code: string | undefined,
  ): Promise<(tx: Transaction) => Promise<void>> {
    if (!first) throw refuse.badCode();
    return this.check(first, purpose, code).catch((error: unknown) => {
      if (!(error instanceof Refusal) || error.code !== 'invalid_code') throw error;
      return this.checkAny(others, purpose, code);
    });
  }

  private recipientDigest({ kind, key }: Identity): string {
    return this.secrets.keyedDigest('recipient', kind, key);
  }

  private async assertWithinLimits(tx: Transaction, recipientDigest: string, now: number): Promise<void> {
    const newestFirst = await tx.orm.find(VerificationCode, {
      // One from the future was sent before the clock stepped back, and would make the wait that much longer.
      where: { recipientDigest, createdAt: LessThan(now + MINUTE) },
      order: { id: 'DESC' },
      take: 10,
    });
    const waits = RECIPIENT_LIMITS.map(
      ({ count, period }) => (newestFirst[count - 1]?.createdAt ?? 0) + period - now,
    );
    const today = await tx.row<{ count: number; oldest: number | null }>(
      'SELECT COUNT(*) AS count, MIN(createdAt) AS oldest FROM verification_codes WHERE createdAt > ?',
      now - DAY,
    );
    if (today && today.count >= this.settings.codesPerDay) waits.push((today.oldest ?? now) + DAY - now);
    const wait = Math.max(...waits);
    if (wait > 0) throw refuse.tooManyCodes(wait);
  }
}
