import { Injectable } from '@nestjs/common';
import { IsNull } from 'typeorm';
import type { ApplicationPush, AuditState } from '../../generated/models.js';
import { DeviceAccounts } from '../../machines/devices/device-accounts.js';
import { dropCalendarsWithoutDoors } from '../../permissions/calendars/calendar-rows.js';
import { AuditEntry } from '../../platform/database/entities/audit-entry.js';
import { CreditAccount } from '../../platform/database/entities/credit-account.js';
import { Group } from '../../platform/database/entities/group.js';
import { InvitationAcceptance } from '../../platform/database/entities/invitation-acceptance.js';
import { OutboxMessage, PUSH_CHANNELS } from '../../platform/database/entities/outbox-message.js';
import { User } from '../../platform/database/entities/user.js';
import { deleteAll } from '../../platform/database/prune.js';
import type { Transaction } from '../../platform/database/queries.js';
import { refuse } from '../../platform/errors/refuse.js';
import { Notices } from '../../push/notices/notices.js';
import { Lockout } from './lockout.js';
import { PERSONAL_DATA, type PersonalData } from './personal-data.js';

async function eraseRows(
  tx: Transaction,
  { table, column, shown, erasure }: PersonalData,
  userId: number,
): Promise<void> {
  if (erasure === 'keep' || erasure === 'by hand') return;
  const where = `${column} = ?`;
  if (erasure === 'delete') {
    if (shown.includes('id')) await deleteAll(tx, table, where, userId);
    else await tx.run(`DELETE FROM ${table} WHERE ${where}`, userId);
    return;
  }
  for (const [name, blank] of Object.entries(erasure))
    await tx.run(`UPDATE ${table} SET ${name} = ? WHERE ${name} <> '' AND ${where}`, blank, userId);
}

/** Leaves only the id, for the log entries that refer to it. */
@Injectable()
export class AccountEraser {
  constructor(
    private readonly lockout: Lockout,
    private readonly devices: DeviceAccounts,
    private readonly notices: Notices,
  ) {}

  /** `actorId` is the user, or null for the operator. */
  async erase(tx: Transaction, userId: number, actorId: number | null): Promise<void> {
    const address = await this.notices.recipient(tx, userId);
    // First, so that a grant or transfer to this user is either seen below or refused.
    const erased = {
      name: '',
      phone: null,
      email: null,
      emailKey: null,
      emailVerified: false,
      verifiedAt: null,
    };
    await tx.orm.update(User, { id: userId }, { ...erased, deletedAt: Date.now() });
    await this.lockout.apply(tx, userId, actorId);
    if ((await this.lockout.endAccess(tx, userId, actorId)).length > 0) throw refuse.ownsMachines();
    await this.devices.erase(tx, userId);
    await this.eraseReasons(tx, userId);
    await this.eraseMessagesAbout(tx, userId);
    await this.eraseLabels(tx, userId);
    await tx.orm.update(Group, { creatorId: userId, deletedAt: IsNull() }, { deletedAt: Date.now() });
    await dropCalendarsWithoutDoors(tx, userId);
    for (const data of PERSONAL_DATA) await eraseRows(tx, data, userId);
    if (address) await this.notices.mailAtOnce(tx, address, 'accountDeleted');
  }

  /** Those that managers wrote about their credit. */
  private async eraseReasons(tx: Transaction, userId: number): Promise<void> {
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

  /** The names of the invitations that were made for them. */
  private async eraseLabels(tx: Transaction, userId: number): Promise<void> {
    const accepted = await tx.orm.findBy(InvitationAcceptance, { userId });
    await tx.run(
      'UPDATE invitations SET label = NULL WHERE id IN (?) AND maxAccepts = 1',
      accepted.map(({ invitationId }) => invitationId),
    );
  }

  private async eraseMessagesAbout(tx: Transaction, userId: number): Promise<void> {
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
