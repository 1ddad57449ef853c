import type { INestApplicationContext } from '@nestjs/common';
import { In } from 'typeorm';
import { type ChangeContext, operatorContext } from '../../access/changes/context.js';
import { Journal } from '../../access/changes/journal.js';
import { RecordWriter } from '../../access/changes/record-writer.js';
import { isOwner } from '../../access/in-force.js';
import { findUserId } from '../../access/people.js';
import { type LiveMachine, NOBODY } from '../../access/standing.js';
import { lockMachines, Standings } from '../../access/standings.js';
import { Decisions } from '../../applications/decisions.js';
import { machineState } from '../../machines/machine-fields.js';
import { InvitationWatcher } from '../../permissions/invitations/invitation-watcher.js';
import { Database } from '../../platform/database/database.js';
import { Application, PENDING } from '../../platform/database/entities/application.js';
import { CalendarDoor } from '../../platform/database/entities/calendar-door.js';
import { InvitationPart } from '../../platform/database/entities/invitation-part.js';
import { Machine, RESTORABLE_DAYS } from '../../platform/database/entities/machine.js';
import type { Transaction } from '../../platform/database/queries.js';
import { OperatorError } from '../../platform/errors/operator-error.js';
import { Outbox } from '../../platform/outbox/outbox.js';
import { DAY } from '../../platform/values/duration.js';
import { macKeys, parseMac } from '../../platform/values/mac.js';

/** Returns its owner's id. */
async function undelete(tx: Transaction, id: number): Promise<number> {
  await lockMachines(tx, [id]);
  const machine = await tx.orm.findOneBy(Machine, { id });
  if (!machine) throw new OperatorError(`There is no machine with the id ${id}.`);
  const { deletedAt, ownerId } = machine;
  if (deletedAt === null) throw new OperatorError(`Machine ${id} is not deleted.`);
  if (deletedAt < Date.now() - RESTORABLE_DAYS * DAY)
    throw new OperatorError(`Machine ${id} was deleted more than ${RESTORABLE_DAYS} days ago.`);
  if (ownerId === null || (await findUserId(tx, { UserId: ownerId }, tx.dialect.forShare)) === undefined)
    throw new OperatorError(`The owner of machine ${id} has no account any more.`);
  const mac = parseMac(machine.mac);
  const holder = await tx.orm.findOneBy(Machine, { macKey: In(macKeys([mac])) });
  if (holder) throw new OperatorError(`Machine ${holder.id} has that MAC now.`);
  await tx.orm.update(Machine, { id }, { deletedAt: null, macKey: mac.key, passcodeDueAt: null });
  return ownerId;
}

/** Nobody could revoke anyone while it was deleted, so whatever could let someone in ends. */
async function shutEveryoneOut(app: INestApplicationContext, context: ChangeContext): Promise<void> {
  const { tx, machine } = context;
  const invitations = app.get(InvitationWatcher);
  for (const entity of [InvitationPart, CalendarDoor]) await tx.orm.delete(entity, { machineId: machine.id });
  await invitations.revoke(
    context,
    await invitations.lockOpen(context, 'machineId = ? AND hasParts = 0', machine.id),
  );
  const holders = await app.get(Standings).ofHolders(tx, [machine]);
  await app.get(RecordWriter).revoke(
    context,
    holders.filter((holder) => !isOwner(holder)),
  );
  for (const application of await tx.orm.findBy(Application, { machineId: machine.id, status: PENDING }))
    await app.get(Decisions).reject(context, application);
}

/** Brings a deleted machine back for its owner, with its log and balances and without passcodes. */
export function restoreMachine(app: INestApplicationContext, id: number): Promise<LiveMachine> {
  return app.get(Database).write(async (tx) => {
    const ownerId = await undelete(tx, id);
    const [restored] = await app.get(Standings).atMachines(tx, NOBODY, [id]);
    if (!restored) throw new Error(`Machine ${id} was not restored`);
    const { machine } = restored;
    const context = operatorContext(tx, restored);
    await shutEveryoneOut(app, context);
    await app
      .get(Journal)
      .record(context, 'machine.restored', { userId: ownerId, after: machineState(machine) });
    await app
      .get(Outbox)
      .push(tx, [ownerId], { Action: 'accessChanged', Mac: machine.mac }, { machineId: id });
    return machine;
  });
}
