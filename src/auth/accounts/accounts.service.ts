import { Readable } from 'node:stream';
import { Injectable, StreamableFile } from '@nestjs/common';
import { logAccountEvent } from '../../access/account-log.js';
import { findAccount, identityOf } from '../../access/identity.js';
import type {
  AccountLogResponse,
  Answer,
  SecureAccountResponse,
  UserResponse,
} from '../../generated/models.js';
import type {
  ChangePasswordRequest,
  PageRequest,
  PasswordRequest,
  ResetPasswordRequest,
  UpdateProfileRequest,
} from '../../generated/requests.js';
import type { AccountsHandler } from '../../generated/routes/accounts.js';
import type { Call, ChangeCall, OpenCall } from '../../http/call.js';
import { successIn } from '../../http/success.js';
import { Database } from '../../platform/database/database.js';
import {
  ACCOUNT_EVENTS_KEPT_FOR,
  type AccountEvent,
} from '../../platform/database/entities/account-event.js';
import { User } from '../../platform/database/entities/user.js';
import { newestPage } from '../../platform/database/paging.js';
import { refuse } from '../../platform/errors/refuse.js';
import { isoTime } from '../../platform/values/format-time.js';
import { Codes } from '../codes/codes.js';
import { Passwords } from '../passwords.js';
import { endOtherSessions } from '../sessions/ending.js';
import { sessionsOf } from '../sessions/session-list.js';
import { AccountEraser } from './account-eraser.js';
import { accountAsJson } from './account-export.js';
import { setPassword } from './credential-rows.js';
import { Lockout } from './lockout.js';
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

  async resetPassword(request: ResetPasswordRequest, { source }: OpenCall): Promise<void> {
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
      const emailVerified = user.emailVerified || identity.kind === 'email';
      await tx.orm.update(User, { id: user.id }, { verifiedAt: Date.now(), emailVerified });
      await logAccountEvent(tx, user.id, 'password.reset', source);
    });
  }

  async changePassword(request: ChangePasswordRequest, call: ChangeCall): Promise<void> {
    const passwordHash = await this.newPasswordHash(request, call);
    await call.commit(async (tx) => {
      await setPassword(tx, call.caller.id, passwordHash);
      await endOtherSessions(tx, call.caller);
      await logAccountEvent(tx, call.caller.id, 'password.changed', call.source);
    });
  }

  async secureAccount(
    request: ChangePasswordRequest,
    call: ChangeCall,
  ): Promise<Answer<SecureAccountResponse>> {
    const { caller } = call;
    if (request.NewPassword === request.Password) throw refuse.invalid('NewPassword', 'sameAs', 'Password');
    const passwordHash = await this.newPasswordHash(request, call);
    return call.commit(async (tx) => {
      const sessions = (await sessionsOf(tx, caller)).filter(({ current }) => !current).length;
      await setPassword(tx, caller.id, passwordHash);
      await endOtherSessions(tx, caller);
      const ended = await this.lockout.endKeysAndLinks(tx, caller.id, caller.id);
      const gatewayKeys = await this.lockout.distrust(tx, caller.id, caller.id);
      await logAccountEvent(tx, caller.id, 'account.secured', call.source);
      return { Ended: { sessions, ...ended, gatewayKeys } };
    });
  }

  async listAccountLog(request: PageRequest, { caller }: Call): Promise<Answer<AccountLogResponse>> {
    const source = {
      index: 'account_events_user',
      where: 'userId = ? AND createdAt > ?',
      parameters: [caller.id, Date.now() - ACCOUNT_EVENTS_KEPT_FOR],
    };
    const { rows, NextCursor } = await newestPage<AccountEvent>(
      this.database,
      'account_events',
      '*',
      [source],
      request,
    );
    return { AccountLog: rows.map((event) => ({ ...event, at: isoTime(event.createdAt) })), NextCursor };
  }

  updateProfile(request: UpdateProfileRequest, call: ChangeCall): Promise<Answer<UserResponse>> {
    return this.profiles.update(request, call);
  }

  async exportAccount({ Password }: PasswordRequest, call: Call): Promise<StreamableFile> {
    const { id } = call.caller;
    await this.passwords.confirm(call, Password);
    await this.database.write((tx) => logAccountEvent(tx, id, 'account.exported', call.source));
    const text = Readable.from(accountAsJson(this.database, id, successIn(call.language)), {
      objectMode: false,
    });
    return new StreamableFile(text, {
      type: 'application/json; charset=utf-8',
      disposition: 'attachment; filename="latchkey-account.json"',
    });
  }

  async deleteAccount({ Password }: PasswordRequest, call: ChangeCall): Promise<void> {
    await this.passwords.confirm(call, Password);
    await call.commit((tx) => this.eraser.erase(tx, call.caller.id, call.caller.id));
    await this.database.scrub();
  }

  private async newPasswordHash(
    { Password, NewPassword }: ChangePasswordRequest,
    call: Call,
  ): Promise<string> {
    this.passwords.assertLongEnough(NewPassword, 'NewPassword');
    await this.passwords.confirm(call, Password);
    return this.passwords.hash(NewPassword);
  }
}
