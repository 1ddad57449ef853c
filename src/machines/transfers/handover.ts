import { Injectable } from '@nestjs/common';
import { AccessChanges } from '../../access/changes/access-changes.js';
import type { ChangeContext } from '../../access/changes/context.js';
import { Journal } from '../../access/changes/journal.js';
import { RecordWriter } from '../../access/changes/record-writer.js';
import { openTerms, OWNER_LEVEL, withRecord } from '../../access/standing.js';
import { Standings } from '../../access/standings.js';
import { Machine } from '../../platform/database/entities/machine.js';
import { PasscodeWatcher } from '../passcodes/passcode-watcher.js';

/** Gives a machine to another user, for its owner or for the operator. */
@Injectable()
export class Handover {
  constructor(
    private readonly standings: Standings,
    private readonly records: RecordWriter,
    private readonly journal: Journal,
    private readonly accessChanges: AccessChanges,
    private readonly passcodes: PasscodeWatcher,
  ) {}

  async transfer(context: ChangeContext, newOwnerId: number, keepsUsers: boolean): Promise<void> {
    const { tx, machine } = context;
    const oldOwnerId = machine.ownerId;
    const before = await this.standings.of(tx, { ...machine }, newOwnerId);
    const wasAnnounced = await this.passcodes.isAnnounced(context);
    await tx.orm.update(Machine, { id: machine.id }, { ownerId: newOwnerId });
    machine.ownerId = newOwnerId;
    const terms = openTerms(OWNER_LEVEL);
    const change = { before, after: withRecord(before, terms) };
    await this.records.write(context, change, 'manager');
    await this.records.announce(context, change, 'addUserPermission', terms);
    await this.accessChanges.publish(context, { kind: 'machine', before: before.machine });
    // The watcher speaks only when a passcode turns due, and this one did before they owned it.
    if (wasAnnounced && (await this.passcodes.isAnnounced(context)))
      await this.passcodes.tell(context, [newOwnerId], 'passcodeChangeDue');
    await this.journal.record(context, 'machine.transferred', {
      userId: newOwnerId,
      formerOwnerId: oldOwnerId,
      before: { OwnerId: oldOwnerId },
      after: { OwnerId: newOwnerId },
    });
    const holders = await this.standings.ofHolders(tx, [machine]);
    await this.records.revoke(
      context,
      holders.filter(({ userId }) => (keepsUsers ? userId === oldOwnerId : userId !== newOwnerId)),
      { byTransfer: true },
    );
  }
}
