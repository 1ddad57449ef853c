import { Injectable } from '@nestjs/common';
import { findAccount, identityOf } from '../../access/identity.js';
import type { Answer, UserResponse } from '../../generated/models.js';
import type {
  ChangePasswordRequest,
  PasswordRequest,
  ResetPasswordRequest,
  UpdateProfileRequest,
} from '../../generated/requests.js';
import type { AccountsHandler } from '../../generated/routes/accounts.js';
import type { ChangeCall } from '../../http/call.js';
import { Database } from '../../platform/database/database.js';
import { User } from '../../platform/database/entities/user.js';
import { refuse } from '../../platform/errors/refuse.js';
import { Codes } from '../codes/codes.js';
import { Passwords } from '../passwords.js';
import { endOtherSessions } from '../sessions/ending.js';
import { AccountEraser } from './account-eraser.js';
import { Lockout, setPassword } from './lockout.js';
import { Profiles } from './profiles.js';

@Injectable()
export class AccountsService implements AccountsHandler {
  constructor(
    private readonly database: Database,
    private readonly passwords: Passwords,
    private readonly codes: Codes,
    private readonly lockout: Lockout,
    private readonly profiles: Profiles,
    private readonly eraser: AccountEraser,
  ) {}

  async resetPassword(request: ResetPasswordRequest): Promise<void> {
    const identity = identityOf(request);
    this.passwords.assertLongEnough(request.NewPassword, 'NewPassword');
    const spendCode = await this.codes.check(identity, 'reset', request.Code);
    const passwordHash = await this.passwords.hash(request.NewPassword);
    await this.database.write(async (tx) => {
      await spendCode(tx);
      const user = await findAccount(tx, identity);
      if (!user) throw refuse.badCode();
      await setPassword(tx, user.id, passwordHash);
      await this.lockout.apply(tx, user.id, user.id);
      await tx.orm.update(User, { id: user.id }, { verifiedAt: Date.now() });
    });
  }

  async changePassword(request: ChangePasswordRequest, call: ChangeCall): Promise<void> {
    this.passwords.assertLongEnough(request.NewPassword, 'NewPassword');
    await this.passwords.verify(call.caller.id, request.Password, call.address);
    const passwordHash = await this.passwords.hash(request.NewPassword);
    await call.commit(async (tx) => {
      await setPassword(tx, call.caller.id, passwordHash);
      await endOtherSessions(tx, call.caller);
    });
  }

  updateProfile(request: UpdateProfileRequest, call: ChangeCall): Promise<Answer<UserResponse>> {
    return this.profiles.update(request, call);
  }

  async deleteAccount(request: PasswordRequest, call: ChangeCall): Promise<void> {
    await this.passwords.verify(call.caller.id, request.Password, call.address);
    await call.commit((tx) => this.eraser.erase(tx, call.caller.id));
    await this.database.scrub();
  }
}
