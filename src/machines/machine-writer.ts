import { Injectable } from '@nestjs/common';
import { AccessChanges } from '../access/changes/access-changes.js';
import { type ChangeContext, contextOf } from '../access/changes/context.js';
import { Journal } from '../access/changes/journal.js';
import { RecordWriter } from '../access/changes/record-writer.js';
import { isOwner, type Passcode } from '../access/in-force.js';
import { shareContact } from '../access/people.js';
import { openTerms, OWNER_LEVEL, type Standing, withRecord } from '../access/standing.js';
import { Standings } from '../access/standings.js';
import type { MachineFields, NewMachine } from '../generated/requests.js';
import { Machine } from '../platform/database/entities/machine.js';
import type { Transaction } from '../platform/database/queries.js';
import { SecretBox } from '../platform/secrets/secret-box.js';
import { machineState, NEW_MACHINE, plainColumns } from './machine-fields.js';
import { PASSCODES } from './passcodes/passcode-watcher.js';

/** Changes machines. It does not ask whether the change is allowed. */
@Injectable()
export class MachineWriter {
  constructor(
    private readonly secrets: SecretBox,
    private readonly standings: Standings,
    private readonly records: RecordWriter,
    private readonly journal: Journal,
    private readonly accessChanges: AccessChanges,
  ) {}

  /** Returns the owner's standing. The unique index refuses a MAC that exists. */
  async add(tx: Transaction, ownerId: number, sent: NewMachine): Promise<Standing> {
    const id = await tx.insert(Machine, {
      ...NEW_MACHINE,
      ...plainColumns(sent),
      mac: sent.Mac.text,
      macKey: sent.Mac.key,
      adminPass: this.secrets.seal(sent.AdminPass ?? ''),
      userPass: this.secrets.seal(sent.UserPass ?? ''),
      ownerId,
      addedById: ownerId,
    });
    const [owner] = await this.standings.atMachines(tx, ownerId, [id]);
    if (!owner) throw new Error(`Machine ${id} was not stored`);
    const context = contextOf(tx, owner);
    await shareContact(tx, ownerId, id);
    await this.journal.record(context, 'machine.added', {
      userId: ownerId,
      after: machineState(owner.machine),
    });
    return this.records.write(
      context,
      { before: owner, after: withRecord(owner, openTerms(OWNER_LEVEL)) },
      'user',
    );
  }

  /** Also brings `context.machine` up to date. */
  async update(context: ChangeContext, sent: MachineFields): Promise<void> {
    const { tx, machine } = context;
    const old = { ...machine };
    const before = machineState(old);
    const sentPasscodes = { adminPass: sent.AdminPass, userPass: sent.UserPass };
    const columns: Partial<Machine> = plainColumns(sent);
    const changed: Passcode[] = [];
    for (const passcode of PASSCODES) {
      const value = sentPasscodes[passcode];
      if (value === undefined || value === this.secrets.open(machine[passcode])) continue;
      columns[passcode] = this.secrets.seal(value);
      changed.push(passcode);
    }
    if (Object.keys(columns).length === 0) return;
    await tx.orm.update(Machine, { id: machine.id }, columns);
    const after = machineState(Object.assign(machine, columns));
    if (changed.length === 0 && JSON.stringify(before) === JSON.stringify(after)) return;

    const which = {
      AdminPassChanged: changed.includes('adminPass'),
      UserPassChanged: changed.includes('userPass'),
    };
    await this.journal.record(context, 'machine.changed', { before, after: { ...after, ...which } });
    await this.accessChanges.publish(context, { kind: 'machine', before: old });
  }

  /** Its history stays. Its passcodes do not, since the device may be in use under a new owner. */
  async delete(context: ChangeContext): Promise<void> {
    const { tx, machine, now } = context;
    await this.journal.record(context, 'machine.deleted', {
      formerOwnerId: machine.ownerId,
      before: machineState(machine),
    });
    const users = (await this.standings.ofHolders(tx, [machine])).filter((holder) => !isOwner(holder));
    await this.records.announceNoAccess(context, users, { isDeleted: true });
    await tx.orm.update(
      Machine,
      { id: machine.id },
      { deletedAt: now, macKey: null, adminPass: '', userPass: '', passcodeAlertAt: null },
    );
    await this.accessChanges.publish(context, { kind: 'deletion' });
  }
}
