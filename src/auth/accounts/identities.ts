import { Injectable } from '@nestjs/common';
import { logAccountEvent, type Source } from '../../access/account-log.js';
import { type Identity, identityColumns } from '../../access/identity.js';
import { Credential } from '../../platform/database/entities/credential.js';
import { User } from '../../platform/database/entities/user.js';
import type { Transaction } from '../../platform/database/queries.js';
import { refuse } from '../../platform/errors/refuse.js';
import { Notices } from '../../push/notices/notices.js';
import { BY_EMAIL, BY_PHONE } from './create-account.js';

/** Changes the phone or the e-mail address of an account, for its user or for the operator. */
@Injectable()
export class Identities {
  constructor(private readonly notices: Notices) {}

  /** `isProved` if a code that was sent there has been checked. */
  async set(
    tx: Transaction,
    userId: number,
    identity: Identity,
    isProved: boolean,
    source: Source,
  ): Promise<void> {
    const columns: Partial<User> = { ...identityColumns(identity), verifiedAt: isProved ? Date.now() : null };
    if (identity.kind === 'email') {
      const isSame = await tx.orm.existsBy(User, { id: userId, emailKey: identity.key });
      if (!isSame) await this.notices.alertAtOnce(tx, userId, 'emailRemoved');
      columns.emailVerified = isProved;
    }
    await tx.orm.update(User, { id: userId }, columns);
    await logAccountEvent(tx, userId, `${identity.kind}.changed`, source);
  }

  async clear(tx: Transaction, userId: number, kind: Identity['kind'], source: Source): Promise<void> {
    const user = await tx.orm.findOneBy(User, { id: userId });
    if (!user?.[kind]) return;
    if (user.phone === null || user.email === null) throw refuse.invalid('Clear', 'leavesNoLogin');
    if (kind === 'phone') {
      await tx.orm.update(User, { id: userId }, { phone: null, registerType: BY_EMAIL });
    } else {
      await this.notices.alertAtOnce(tx, userId, 'emailRemoved');
      const withoutEmail = { email: null, emailKey: null, emailVerified: false, registerType: BY_PHONE };
      await tx.orm.update(User, { id: userId }, withoutEmail);
      await tx.orm.update(Credential, { userId }, { notifyByEmail: false });
    }
    await logAccountEvent(tx, userId, `${kind}.changed`, source);
  }
}
