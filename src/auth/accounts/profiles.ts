import { Injectable } from '@nestjs/common';
import { assertNotTaken, assertWellFormed, type Identity, identityOf } from '../../access/identity.js';
import type { Answer, UserResponse } from '../../generated/models.js';
import type { UpdateProfileRequest } from '../../generated/requests.js';
import type { ChangeCall } from '../../http/call.js';
import { Settings } from '../../platform/config/settings.js';
import { Database } from '../../platform/database/database.js';
import { Credential } from '../../platform/database/entities/credential.js';
import { User } from '../../platform/database/entities/user.js';
import type { Transaction } from '../../platform/database/queries.js';
import { refuse } from '../../platform/errors/refuse.js';
import { Codes } from '../codes/codes.js';
import { Passwords } from '../passwords.js';
import { Identities } from './identities.js';
import { ownProfile } from './own-profile.js';

function newIdentity({ NewPhone, NewEmail }: UpdateProfileRequest): Identity | undefined {
  if (NewPhone === undefined && NewEmail === undefined) return undefined;
  if (NewPhone !== undefined && NewEmail !== undefined)
    throw refuse.invalid('NewEmail', 'notWith', 'NewPhone');
  const identity = identityOf({ Phone: NewPhone, Email: NewEmail });
  assertWellFormed(identity, 'New');
  return identity;
}

const CLEARED = { Phone: 'phone', Email: 'email' } as const;

/** A user changing their own name, phone, e-mail address or wish for mail. */
@Injectable()
export class Profiles {
  constructor(
    private readonly settings: Settings,
    private readonly database: Database,
    private readonly passwords: Passwords,
    private readonly codes: Codes,
    private readonly identities: Identities,
  ) {}

  async update(request: UpdateProfileRequest, call: ChangeCall): Promise<Answer<UserResponse>> {
    const { id } = call.caller;
    const { UserName, Password, Code, NotifyByEmail, Clear = [] } = request;
    const identity = newIdentity(request);
    const cleared = Clear.map((field) => CLEARED[field]);
    // A code alone means that the new phone or address was sent under a name that is not read.
    if (!identity && Code !== undefined) throw refuse.missingEither('NewPhone', 'NewEmail');
    if (identity && cleared.includes(identity.kind))
      throw refuse.invalid(identity.kind === 'phone' ? 'NewPhone' : 'NewEmail', 'setAndCleared');
    if (identity || cleared.length > 0) {
      if (Password === undefined) throw refuse.missing('Password');
      await this.passwords.confirm(call, Password);
    } else if (UserName === undefined && NotifyByEmail === undefined) {
      throw refuse.missingEither('UserName', 'NewPhone');
    }
    const spendCode = identity && (await this.codes.check(identity, 'change', Code));
    return call.commit(async (tx) => {
      await spendCode?.(tx);
      if (identity) await this.move(tx, identity, call);
      for (const kind of cleared) await this.identities.clear(tx, id, kind, call.source);
      if (UserName !== undefined) await tx.orm.update(User, { id }, { name: UserName });
      if (NotifyByEmail) await this.assertMailable(tx, id);
      await tx.orm.update(
        Credential,
        { userId: id },
        { notifyByEmail: NotifyByEmail, mailLanguage: call.language },
      );
      return { User: await ownProfile(tx, call.caller) };
    });
  }

  private async move(tx: Transaction, identity: Identity, { caller, source }: ChangeCall): Promise<void> {
    await assertNotTaken(tx, identity, caller.id);
    await this.identities.set(tx, caller.id, identity, true, source).catch((error: unknown) => {
      throw this.database.isDuplicate(error) ? refuse.taken(identity.kind, identity.text) : error;
    });
  }

  private async assertMailable(tx: Transaction, id: number): Promise<void> {
    if (!this.settings.sendsNotices) throw refuse.noticesNotSetUp();
    if (!(await tx.orm.existsBy(User, { id, emailVerified: true }))) throw refuse.emailNotVerified();
  }
}
