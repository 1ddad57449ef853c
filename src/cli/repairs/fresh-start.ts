// What a stranger set up on a machine must not bind its rightful owner.
import type { INestApplicationContext } from '@nestjs/common';
import { AccessChanges } from '../../access/changes/access-changes.js';
import type { ChangeContext } from '../../access/changes/context.js';
import { Journal } from '../../access/changes/journal.js';
import { RecordWriter } from '../../access/changes/record-writer.js';
import { balance } from '../../access/in-force.js';
import type { Standing } from '../../access/standing.js';
import { Standings } from '../../access/standings.js';
import { entryAt } from '../../logs/reports/entry.js';
import { Recorder } from '../../logs/reports/recorder.js';
import { saveSpending } from '../../logs/usage/meter.js';
import { HoldWriter } from '../../machines/holds/hold-writer.js';
import { machineState, NEW_MACHINE_TERMS } from '../../machines/machine-fields.js';
import { Hold } from '../../platform/database/entities/hold.js';
import { STOP } from '../../platform/database/entities/log-entry.js';
import { Machine } from '../../platform/database/entities/machine.js';
import { toYuan } from '../../platform/values/money.js';

async function resetSettings(app: INestApplicationContext, context: ChangeContext): Promise<void> {
  const { tx, machine } = context;
  const before = { ...machine };
  await tx.orm.update(Machine, { id: machine.id }, NEW_MACHINE_TERMS);
  const states = {
    before: machineState(before),
    after: machineState(Object.assign(machine, NEW_MACHINE_TERMS)),
  };
  if (JSON.stringify(states.before) === JSON.stringify(states.after)) return;
  await app.get(Journal).record(context, 'machine.changed', states);
  await app.get(AccessChanges).publish(context, { kind: 'machine', before });
}

/** Each step is in the audit log, so that the user's statements still add up. */
async function clearAccount(
  app: INestApplicationContext,
  context: ChangeContext,
  before: Standing,
): Promise<void> {
  const records = before.records.map((record) => ({ ...record, moneyCents: 0 }));
  const after = await app
    .get(RecordWriter)
    .write(context, { before, after: { ...before, records } }, 'manager');
  const left = balance(after, context.now);
  if (left === 0 || !after.spending) return;
  await saveSpending(context, after, {
    ...after.spending,
    adjustedCents: after.spending.adjustedCents - left,
  });
  await app.get(Journal).record(context, 'credit.adjusted', {
    userId: after.userId,
    before: { Balance: toYuan(left) },
    after: { Amount: toYuan(-left), Balance: 0, Reason: '' },
  });
}

/** Puts the price and the limits back to a new machine's, ends every hold, and brings every balance to 0. Returns how many were not 0. */
export async function startAfresh(app: INestApplicationContext, context: ChangeContext): Promise<number> {
  const { tx, machine, now } = context;
  await resetSettings(app, context);
  for (const { id } of machine.holds) {
    const hold = await tx.orm.findOneBy(Hold, { id });
    if (hold) await app.get(HoldWriter).end(context, hold);
  }
  const holders = await app.get(Standings).ofHolders(tx, [machine]);
  // A running use would go on at the stranger's price. It ends as if the new owner had called `endUse`.
  for (const holder of holders.filter(({ spending }) => spending?.running.some(({ at }) => at > now)))
    await app
      .get(Recorder)
      .log(context, holder, [{ ...entryAt(holder, STOP, now, now), reportedBy: machine.ownerId }]);
  const cleared = holders.filter((holder) => balance(holder, now) !== 0).length;
  for (const holder of holders) await clearAccount(app, context, holder);
  return cleared;
}
