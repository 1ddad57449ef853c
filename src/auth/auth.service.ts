import { Injectable } from '@nestjs/common';
import {
  assertWellFormed,
  emailIdentity,
  type Identity,
  identityOf,
  phoneIdentity,
} from '../access/identity.js';
import { userView } from '../access/user-views.js';
import type { Answer, UserResponse } from '../generated/models.js';
import type { CallerRequest, LoginRequest, RegisterRequest } from '../generated/requests.js';
import type { AuthHandler } from '../generated/routes/auth.js';
import type { ChangeCall, OpenCall } from '../http/call.js';
import { Admissions } from '../permissions/invitations/admissions.js';
import { Settings } from '../platform/config/settings.js';
import { Database } from '../platform/database/database.js';
import { Credential } from '../platform/database/entities/credential.js';
import type { User } from '../platform/database/entities/user.js';
import type { Transaction } from '../platform/database/queries.js';
import { refuse } from '../platform/errors/refuse.js';
import { Outbox, type Phone } from '../platform/outbox/outbox.js';
import { Phones } from '../push/phones.js';
import { BY_EMAIL, createAccount } from './accounts/create-account.js';
import { Codes } from './codes/codes.js';
import { Passwords } from './passwords.js';
import { endOwnSession, endWebSessions } from './sessions/ending.js';
import { Logins, type NewSession } from './sessions/logins.js';

function newIdentity({ RegisterType, Phone, Email }: RegisterRequest): Identity {
  if (RegisterType === BY_EMAIL) {
    if (Email === undefined) throw refuse.emailNeeded();
    return emailIdentity(Email);
  }
  if (Phone === undefined) throw refuse.phoneNeeded();
  return phoneIdentity(Phone);
}

function loginIdentity({ RegisterType, Phone, Email }: LoginRequest): Identity {
  if (RegisterType === undefined) return identityOf({ Phone, Email });
  const sent = RegisterType === BY_EMAIL ? Email : Phone;
  if (sent === undefined) throw refuse.noAccount();
  return RegisterType === BY_EMAIL ? emailIdentity(sent) : phoneIdentity(sent);
}

@Injectable()
export class AuthService implements AuthHandler {
  constructor(
    private readonly settings: Settings,
    private readonly database: Database,
    private readonly passwords: Passwords,
    private readonly logins: Logins,
    private readonly codes: Codes,
    private readonly admissions: Admissions,
    private readonly phones: Phones,
    private readonly outbox: Outbox,
  ) {}

  async register(request: RegisterRequest): Promise<Answer<UserResponse>> {
    const invitationCode = this.invitationNeeded(request);
    const identity = newIdentity(request);
    assertWellFormed(identity);
    this.passwords.assertLongEnough(request.Password, 'Password');
    const spendCode = this.settings.registerNeedsCode
      ? await this.codes.check(identity, 'register', request.Code)
      : undefined;
    const passwordHash = await this.passwords.hash(request.Password);
    const account = { identity, name: request.UserName, passwordHash, isVerified: spendCode !== undefined };
    try {
      return await this.database.write(async (tx) => {
        if (invitationCode !== undefined) await this.admissions.allowRegistration(tx, invitationCode);
        await spendCode?.(tx);
        return { User: userView(await createAccount(tx, account), true) };
      });
    } catch (error) {
      throw this.database.isDuplicate(error) ? refuse.taken(identity.kind, identity.text) : error;
    }
  }

  async login(request: LoginRequest, call: OpenCall): Promise<Answer<UserResponse>> {
    // The 2016 apps name none, and must get in on any server.
    if (request.PushProvider) this.phones.assertSetUp(request.PushProvider);
    const phone = { pushProvider: request.PushProvider ?? 'getui', pushToken: request.PushToken ?? null };
    const proven = await this.logins.prove(loginIdentity(request), request, call, 'phone');
    const { user } = proven;
    const token = await this.logins.startSession(proven, (tx, session) =>
      this.storeSession(tx, user, session, { ...phone, userId: user.id }, call),
    );
    return { User: { ...userView(user, true), token, pushToken: phone.pushToken ?? '' } };
  }

  async logout(_: CallerRequest, call: ChangeCall): Promise<void> {
    await call.commit((tx) => endOwnSession(tx, call.caller));
    if (call.caller.kind === 'web') call.cookie.clear();
  }

  /** Refuses where nobody may register. */
  private invitationNeeded({ InvitationCode }: RegisterRequest): string | undefined {
    const { registration } = this.settings;
    if (registration === 'open') return undefined;
    if (registration === 'closed') throw refuse.registrationClosed();
    if (InvitationCode === undefined) throw refuse.missing('InvitationCode');
    return InvitationCode;
  }

  private async storeSession(
    tx: Transaction,
    user: User,
    { credential: previous, tokenDigest }: NewSession,
    phone: Omit<Phone, 'language'>,
    { language, userAgent }: OpenCall,
  ): Promise<void> {
    const now = Date.now();
    const replacedTokenDigest = previous.tokenDigest ?? previous.replacedTokenDigest;
    const session = {
      tokenDigest,
      replacedTokenDigest,
      language,
      userAgent,
      loggedInAt: now,
      lastUsedAt: now,
    };
    await tx.orm.update(Credential, { userId: user.id }, session);
    // A login is how a lost phone is shut out, and its browser may be logged in too.
    await endWebSessions(tx, user.id);
    await this.phones.register(tx, phone);
    if (previous.pushToken === null || previous.pushToken === phone.pushToken) return;
    const push = {
      Action: 're-loggin',
      Phone: user.phone ?? '',
      Msg: 'user change phone to re-loggin',
    } as const;
    await this.outbox.pushToFormerPhone(tx, previous, push);
  }
}
