// What a stranger set up on a machine must not bind its rightful owner.
import type { INestApplicationContext } from '@nestjs/common';
import { AccessChanges } from '../../access/changes/access-changes.js';
import type { ChangeContext } from '../../access/changes/context.js';
import { Journal } from '../../access/changes/journal.js';
import { RecordWriter } from '../../access/changes/record-writer.js';
import { balance } from '../../access/in-force.js';
import type { Standing } from '../../access/standing.js';
import { Standings } from '../../access/standings.js';
import { saveSpending } from '../../logs/usage/meter.js';
import { HoldWriter } from '../../machines/holds/hold-writer.js';
import { machineState, NEW_MACHINE } from '../../machines/machine-fields.js';
import { Hold } from '../../platform/database/entities/hold.js';
import { Machine } from '../../platform/database/entities/machine.js';
import { toYuan } from '../../platform/values/money.js';

const { moneyCents, hourlyRateCents, maxUseMinutes } = NEW_MACHINE;
const DEFAULTS = {
  moneyCents,
  hourlyRateCents,
  maxUseMinutes,
  maxReserveMinutes: 0,
  maxReservations: 3,
  notifyOfUse: 'unauthorized',
  passcodeLeadMinutes: null,
} as const;

async function resetSettings(app: INestApplicationContext, context: ChangeContext): Promise<void> {
  const { tx, machine } = context;
  const before = { ...machine };
  await tx.orm.update(Machine, { id: machine.id }, DEFAULTS);
  const states = { before: machineState(before), after: machineState(Object.assign(machine, DEFAULTS)) };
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

/** Puts the price and the limits back to a new machine's, ends every hold, and brings every balance to 0. */
export async function startAfresh(app: INestApplicationContext, context: ChangeContext): Promise<void> {
  const { tx, machine } = context;
  await resetSettings(app, context);
  for (const { id } of machine.holds) {
    const hold = await tx.orm.findOneBy(Hold, { id });
    if (hold) await app.get(HoldWriter).end(context, hold);
  }
  for (const holder of await app.get(Standings).ofHolders(tx, [machine]))
    await clearAccount(app, context, holder);
}
