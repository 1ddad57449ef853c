import { Injectable } from '@nestjs/common';
import { IsNull, Not } from 'typeorm';
import { logAccountEvent, type Source } from '../../access/account-log.js';
import { Database } from '../../platform/database/database.js';
import { SecondFactor } from '../../platform/database/entities/second-factor.js';
import type { Reader, Transaction } from '../../platform/database/queries.js';
import type { Refusal } from '../../platform/errors/refusal.js';
import { refuse } from '../../platform/errors/refuse.js';
import { SecretBox } from '../../platform/secrets/secret-box.js';
import { MINUTE } from '../../platform/values/duration.js';
import { Notices } from '../../push/notices/notices.js';
import { lockCredential } from '../accounts/credential-rows.js';
import { newRecoveryCodes, newSecret, recoveryDigest, stepOf } from './otp.js';

const MAX_WRONG_CODES = 10;
const WRONG_CODES_COUNT_FOR = 15 * MINUTE;
/** Three codes are valid at any time, and each has two neighbours that were or will be. */
const STEPS_REMEMBERED = 5;

const isOn = (userId: number): object => ({ userId, confirmedAt: Not(IsNull()) });

export const hasSecondFactor = (db: Reader, userId: number): Promise<boolean> =>
  db.orm.existsBy(SecondFactor, isOn(userId));

/** Keeps each user's second factor. A method that takes a transaction needs the user's credential locked. */
@Injectable()
export class SecondFactors {
  constructor(
    private readonly database: Database,
    private readonly secrets: SecretBox,
    private readonly notices: Notices,
  ) {}

  /** Replaces one that was never confirmed. Returns the secret. */
  async start(tx: Transaction, userId: number): Promise<string> {
    if (await hasSecondFactor(tx, userId)) throw refuse.twoFactorOn();
    const secret = newSecret();
    await tx.orm.delete(SecondFactor, { userId });
    await tx.insert(SecondFactor, {
      userId,
      secret: this.secrets.seal(secret),
      usedSteps: '[]',
      recoveryDigests: '[]',
      wrongCodes: 0,
      firstWrongAt: 0,
    });
    return secret;
  }

  /** Returns the recovery codes. */
  async confirm(tx: Transaction, userId: number, otp: string, source: Source): Promise<string[]> {
    const factor = await tx.orm.findOneBy(SecondFactor, { userId });
    if (!factor) throw refuse.twoFactorNotStarted();
    if (factor.confirmedAt !== null) throw refuse.twoFactorOn();
    const step = stepOf(this.secrets.open(factor.secret), otp, Date.now());
    if (step === undefined) throw refuse.badOtp();
    const codes = newRecoveryCodes();
    const recoveryDigests = JSON.stringify(codes.map(recoveryDigest));
    await tx.orm.update(
      SecondFactor,
      { userId },
      { confirmedAt: Date.now(), usedSteps: `[${step}]`, recoveryDigests },
    );
    await logAccountEvent(tx, userId, 'two_factor.enabled', source);
    await this.notices.alert(tx, userId, 'twoFactorEnabled');
    return codes;
  }

  /** Returns false if the user had none. */
  async remove(tx: Transaction, userId: number, source: Source): Promise<boolean> {
    const { affected } = await tx.orm.delete(SecondFactor, isOn(userId));
    if (!affected) return false;
    await logAccountEvent(tx, userId, 'two_factor.disabled', source);
    await this.notices.alert(tx, userId, 'twoFactorDisabled');
    return true;
  }

  /** Uses the code up, or refuses. It commits by itself, since a wrong code must be counted although its call fails. */
  async spend(userId: number, otp: string, source: Source): Promise<void> {
    const refusal = await this.database.write(async (tx) => {
      await lockCredential(tx, userId);
      const factor = await tx.orm.findOneBy(SecondFactor, isOn(userId));
      return factor ? this.attempt(tx, factor, otp, source) : refuse.twoFactorOff();
    });
    if (refusal) throw refusal;
  }

  private async attempt(
    tx: Transaction,
    factor: SecondFactor,
    otp: string,
    source: Source,
  ): Promise<Refusal | undefined> {
    const { userId } = factor;
    const now = Date.now();
    // A first wrong code in the future means that the clock has stepped back.
    const isCounting = Math.abs(now - factor.firstWrongAt) < WRONG_CODES_COUNT_FOR;
    if (isCounting && factor.wrongCodes >= MAX_WRONG_CODES)
      return refuse.tooManyOtps(factor.firstWrongAt + WRONG_CODES_COUNT_FOR - now);
    if ((await this.spendAppCode(tx, factor, otp)) || (await this.spendRecoveryCode(tx, factor, otp, source)))
      return undefined;
    const count = isCounting ? { wrongCodes: factor.wrongCodes + 1 } : { wrongCodes: 1, firstWrongAt: now };
    await tx.orm.update(SecondFactor, { userId }, count);
    if (count.wrongCodes === MAX_WRONG_CODES) await logAccountEvent(tx, userId, 'two_factor.blocked', source);
    return refuse.badOtp();
  }

  private async spendAppCode(
    tx: Transaction,
    { userId, secret, usedSteps }: SecondFactor,
    otp: string,
  ): Promise<boolean> {
    const step = stepOf(this.secrets.open(secret), otp, Date.now());
    const used = JSON.parse(usedSteps) as number[];
    if (step === undefined || used.includes(step)) return false;
    await tx.orm.update(
      SecondFactor,
      { userId },
      { usedSteps: JSON.stringify([...used, step].slice(-STEPS_REMEMBERED)) },
    );
    return true;
  }

  private async spendRecoveryCode(
    tx: Transaction,
    { userId, recoveryDigests }: SecondFactor,
    otp: string,
    source: Source,
  ): Promise<boolean> {
    const stored = JSON.parse(recoveryDigests) as string[];
    const left = stored.filter((digest) => digest !== recoveryDigest(otp));
    if (left.length === stored.length) return false;
    await tx.orm.update(SecondFactor, { userId }, { recoveryDigests: JSON.stringify(left) });
    await logAccountEvent(tx, userId, 'two_factor.recovery_code_used', source);
    return true;
  }
}
