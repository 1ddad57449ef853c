import { Injectable } from '@nestjs/common';
import { identitiesOf } from '../../access/identity.js';
import type { Answer, RecoveryCodesResponse, StartTwoFactorResponse } from '../../generated/models.js';
import type {
  ConfirmTwoFactorRequest,
  EndTwoFactorRequest,
  StartTwoFactorRequest,
} from '../../generated/requests.js';
import type { TwoFactorHandler } from '../../generated/routes/twoFactor.js';
import type { ChangeCall } from '../../http/call.js';
import { Settings } from '../../platform/config/settings.js';
import { Database } from '../../platform/database/database.js';
import { User } from '../../platform/database/entities/user.js';
import type { Transaction } from '../../platform/database/queries.js';
import { refuse } from '../../platform/errors/refuse.js';
import { Codes, missingSetting } from '../codes/codes.js';
import { Passwords } from '../passwords.js';
import { uriOf } from './otp.js';
import { hasSecondFactor, SecondFactors } from './second-factors.js';

@Injectable()
export class TwoFactorService implements TwoFactorHandler {
  constructor(
    private readonly settings: Settings,
    private readonly database: Database,
    private readonly passwords: Passwords,
    private readonly codes: Codes,
    private readonly factors: SecondFactors,
  ) {}

  async startTwoFactor(
    { Password, Code }: StartTwoFactorRequest,
    call: ChangeCall,
  ): Promise<Answer<StartTwoFactorResponse>> {
    const { id } = call.caller;
    await this.passwords.confirm(call, Password);
    if (await hasSecondFactor(this.database, id)) throw refuse.twoFactorOn();
    const user = await this.database.orm.findOneBy(User, { id });
    if (!user) throw refuse.badToken();
    const spendCode = await this.checkCode(user, Code);
    return call.commit(async (tx) => {
      await spendCode?.(tx);
      const Secret = await this.factors.start(tx, id);
      return { Secret, Uri: uriOf(Secret, user.phone ?? user.email ?? String(id)) };
    });
  }

  confirmTwoFactor(
    { Otp }: ConfirmTwoFactorRequest,
    call: ChangeCall,
  ): Promise<Answer<RecoveryCodesResponse>> {
    return call.commit(async (tx) => ({
      RecoveryCodes: await this.factors.confirm(tx, call.caller.id, Otp, call.source),
    }));
  }

  async endTwoFactor({ Password, Otp }: EndTwoFactorRequest, call: ChangeCall): Promise<void> {
    await this.passwords.confirm(call, Password);
    await this.factors.spend(call.caller.id, Otp, call.source);
    await call.commit(async (tx) => {
      await this.factors.remove(tx, call.caller.id, call.source);
    });
  }

  /** Someone who has only the password could otherwise shut the user out with a second factor of their own. */
  private async checkCode(
    user: User,
    code: string | undefined,
  ): Promise<((tx: Transaction) => Promise<void>) | undefined> {
    const reachable = identitiesOf(user).filter((identity) => !missingSetting(this.settings, identity));
    const isVerified = user.verifiedAt !== null || user.emailVerified;
    if (!isVerified || reachable.length === 0) return undefined;
    return this.codes.checkAny(reachable, 'change', code);
  }
}
