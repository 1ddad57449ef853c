import type { INestApplicationContext } from '@nestjs/common';
import { In } from 'typeorm';
import { operatorContext, type ChangeContext } from '../../access/changes/context.js';
import { Journal } from '../../access/changes/journal.js';
import { RecordWriter } from '../../access/changes/record-writer.js';
import { isOwner } from '../../access/in-force.js';
import { shareContact } from '../../access/people.js';
import {
  MANUFACTURER,
  NOBODY,
  openTerms,
  sameTerms,
  type Standing,
  withRecord,
} from '../../access/standing.js';
import { Standings } from '../../access/standings.js';
import { Handover } from '../../machines/transfers/handover.js';
import { Database } from '../../platform/database/database.js';
import { Machine } from '../../platform/database/entities/machine.js';
import { OperatorError } from '../../platform/errors/operator-error.js';
import { type Mac, macKeys } from '../../platform/values/mac.js';
import { isAll } from '../../platform/values/text.js';
import { startAfresh } from './fresh-start.js';
import { assertUser } from './user-repairs.js';

function changeAccess<T>(
  app: INestApplicationContext,
  mac: Mac,
  userId: number,
  change: (context: ChangeContext, target: Standing) => Promise<T>,
): Promise<T> {
  return app.get(Database).write(async (tx) => {
    const [target] = await app.get(Standings).lockMacs(tx, userId, [mac]);
    if (!target) throw new OperatorError(`There is no machine ${mac.text}.`);
    await assertUser(tx, userId);
    if (isOwner(target)) throw new OperatorError(`User ${userId} owns ${mac.text} already.`);
    return change(operatorContext(tx, target), target);
  });
}

export function grantManufacturer(app: INestApplicationContext, mac: Mac, userId: number): Promise<void> {
  return changeAccess(app, mac, userId, async (context, target) => {
    const terms = openTerms(MANUFACTURER);
    const newest = target.records.at(-1);
    if (newest && sameTerms(newest, terms)) return;
    const change = { before: target, after: withRecord(target, terms) };
    await app.get(RecordWriter).write(context, change, 'manager');
    await app.get(RecordWriter).announce(context, change, 'addUserPermission', terms);
  });
}

/** Returns how many balances it brought to 0. */
export function reassign(
  app: INestApplicationContext,
  mac: Mac,
  userId: number,
  keepsUsers: boolean,
): Promise<number> {
  return changeAccess(app, mac, userId, async (context) => {
    await shareContact(context.tx, userId, context.machine.id);
    await app.get(Handover).transfer(context, userId, keepsUsers);
    return keepsUsers ? 0 : startAfresh(app, context);
  });
}

/** For an imported machine whose MAC collided with another's. */
export function setMac(app: INestApplicationContext, machineId: number, mac: Mac): Promise<void> {
  return app.get(Database).write(async (tx) => {
    if (isAll(mac.key)) throw new OperatorError('All cannot be a MAC.');
    const [locked] = await app.get(Standings).lock(tx, NOBODY, [machineId]);
    if (!locked) throw new OperatorError(`There is no machine with the id ${machineId}.`);
    const holder = await tx.orm.findOneBy(Machine, { macKey: In(macKeys([mac])) });
    if (holder && holder.id !== machineId) throw new OperatorError(`Machine ${holder.id} has that MAC.`);
    const before = { Mac: locked.machine.mac };
    await tx.orm.update(Machine, { id: machineId }, { mac: mac.text, macKey: mac.key });
    locked.machine.mac = mac.text;
    await app
      .get(Journal)
      .record(operatorContext(tx, locked), 'machine.changed', { before, after: { Mac: mac.text } });
  });
}
