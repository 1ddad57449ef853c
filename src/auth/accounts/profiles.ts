import { Injectable } from '@nestjs/common';
import {
  assertNotTaken,
  assertWellFormed,
  type Identity,
  identityColumns,
  identityOf,
} from '../../access/identity.js';
import { userView } from '../../access/user-views.js';
import type { Answer, UserResponse } from '../../generated/models.js';
import type { UpdateProfileRequest } from '../../generated/requests.js';
import type { ChangeCall } from '../../http/call.js';
import { Database } from '../../platform/database/database.js';
import { User } from '../../platform/database/entities/user.js';
import type { Transaction } from '../../platform/database/queries.js';
import { refuse } from '../../platform/errors/refuse.js';
import { Codes } from '../codes/codes.js';
import { Passwords } from '../passwords.js';

function newIdentity({ NewPhone, NewEmail }: UpdateProfileRequest): Identity | undefined {
  if (NewPhone === undefined && NewEmail === undefined) return undefined;
  if (NewPhone !== undefined && NewEmail !== undefined)
    throw refuse.invalid('NewEmail', 'notWith', 'NewPhone');
  const identity = identityOf({ Phone: NewPhone, Email: NewEmail });
  assertWellFormed(identity, 'New');
  return identity;
}

/** A user changing their own name, phone or e-mail address. */
@Injectable()
export class Profiles {
  constructor(
    private readonly database: Database,
    private readonly passwords: Passwords,
    private readonly codes: Codes,
  ) {}

  async update(request: UpdateProfileRequest, call: ChangeCall): Promise<Answer<UserResponse>> {
    const { id, pushToken } = call.caller;
    const identity = newIdentity(request);
    // A code alone means that the new phone or address was sent under a name that is not read.
    if (!identity && request.Code !== undefined) throw refuse.missingEither('NewPhone', 'NewEmail');
    if (!identity && request.UserName === undefined) throw refuse.missingEither('UserName', 'NewPhone');
    const moveAccount = identity && (await this.prove(identity, request, call));
    return call.commit(async (tx) => {
      await moveAccount?.(tx);
      if (request.UserName !== undefined) await tx.orm.update(User, { id }, { name: request.UserName });
      const user = await tx.orm.findOneBy(User, { id });
      if (!user) throw refuse.badToken();
      return { User: { ...userView(user, true), pushToken: pushToken ?? '' } };
    });
  }

  /** Checks the password and the code, and returns a function that gives the caller this identity. */
  private async prove(
    identity: Identity,
    { Password, Code }: UpdateProfileRequest,
    { caller, address }: ChangeCall,
  ): Promise<(tx: Transaction) => Promise<void>> {
    if (Password === undefined) throw refuse.missing('Password');
    await this.passwords.verify(caller.id, Password, address);
    const spendCode = await this.codes.check(identity, 'change', Code);
    return async (tx) => {
      await spendCode(tx);
      await assertNotTaken(tx, identity, caller.id);
      const columns = { ...identityColumns(identity), verifiedAt: Date.now() };
      await tx.orm.update(User, { id: caller.id }, columns).catch((error: unknown) => {
        throw this.database.isDuplicate(error) ? refuse.taken(identity.kind, identity.text) : error;
      });
    };
  }
}
