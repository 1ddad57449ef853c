import { Injectable } from '@nestjs/common';
import { IsNull } from 'typeorm';
import type { ApplicationPush, AuditState } from '../../generated/models.js';
import { DeviceAccounts } from '../../machines/devices/device-accounts.js';
import { Application } from '../../platform/database/entities/application.js';
import { AuditEntry } from '../../platform/database/entities/audit-entry.js';
import { Credential } from '../../platform/database/entities/credential.js';
import { CreditAccount } from '../../platform/database/entities/credit-account.js';
import { Group } from '../../platform/database/entities/group.js';
import { InvitationAcceptance } from '../../platform/database/entities/invitation-acceptance.js';
import { OutboxMessage, PUSH_CHANNELS } from '../../platform/database/entities/outbox-message.js';
import { StoredAnswer } from '../../platform/database/entities/stored-answer.js';
import { User } from '../../platform/database/entities/user.js';
import { deleteAll } from '../../platform/database/prune.js';
import type { Transaction } from '../../platform/database/queries.js';
import { refuse } from '../../platform/errors/refuse.js';
import { Lockout } from './lockout.js';

/** Leaves only the id, for the log entries that refer to it. */
@Injectable()
export class AccountEraser {
  constructor(
    private readonly lockout: Lockout,
    private readonly devices: DeviceAccounts,
  ) {}

  async erase(tx: Transaction, userId: number): Promise<void> {
    // First, so that a grant or transfer to this user is either seen below or refused.
    await tx.orm.update(
      User,
      { id: userId },
      { name: '', phone: null, email: null, emailKey: null, verifiedAt: null, deletedAt: Date.now() },
    );
    await this.lockout.apply(tx, userId, userId);
    if ((await this.lockout.endAccess(tx, userId, userId)).length > 0) throw refuse.ownsMachines();
    await this.devices.erase(tx, userId);
    await this.eraseReasons(tx, userId);
    await this.eraseMessages(tx, userId);
    await this.eraseLabels(tx, userId);
    // Their contacts stay: those hold only ids, and a user's log is searched through them.
    for (const entity of [StoredAnswer, Credential]) await tx.orm.delete(entity, { userId });
  }

  /** Those that they wrote, and those that managers wrote about their credit. */
  private async eraseReasons(tx: Transaction, userId: number): Promise<void> {
    await tx.orm.update(Application, { userId }, { reason: '' });
    const accounts = await tx.orm.findBy(CreditAccount, { userId });
    if (accounts.length === 0) return;
    const adjustments = await tx.rows<{ id: number; stateAfter: string }>(
      `SELECT id, stateAfter FROM audit_entries ${tx.dialect.useIndex('audit_entries_machine')}
        WHERE machineId IN (?) AND userId = ? AND action = 'credit.adjusted'`,
      accounts.map(({ machineId }) => machineId),
      userId,
    );
    for (const { id, stateAfter } of adjustments) {
      const erased: AuditState = { ...(JSON.parse(stateAfter) as AuditState), Reason: '' };
      await tx.orm.update(AuditEntry, { id }, { stateAfter: JSON.stringify(erased) });
    }
  }

  /** The names of their groups, which have lost every machine, and of the invitations that were made for them. */
  private async eraseLabels(tx: Transaction, userId: number): Promise<void> {
    await tx.orm.update(Group, { creatorId: userId }, { name: '' });
    await tx.orm.update(Group, { creatorId: userId, deletedAt: IsNull() }, { deletedAt: Date.now() });
    const accepted = await tx.orm.findBy(InvitationAcceptance, { userId });
    await tx.run(
      'UPDATE invitations SET label = NULL WHERE id IN (?) AND maxAccepts = 1',
      accepted.map(({ invitationId }) => invitationId),
    );
  }

  private async eraseMessages(tx: Transaction, userId: number): Promise<void> {
    await deleteAll(tx, 'outbox', 'userId = ?', userId);
    for (const { id, channel, payload } of await tx.orm.findBy(OutboxMessage, { aboutUserId: userId })) {
      if (Object.values<string>(PUSH_CHANNELS).includes(channel)) {
        const push = JSON.parse(payload) as ApplicationPush;
        const erased: ApplicationPush = {
          ...push,
          UserName: '',
          Phone: '',
          ApplyDetail: { ...push.ApplyDetail, Reason: '' },
        };
        await tx.orm.update(OutboxMessage, { id }, { payload: JSON.stringify(erased) });
      } else {
        await tx.orm.delete(OutboxMessage, { id });
      }
    }
  }
}
