import { daysGained } from './model';
import { grant } from './records';
import { fromNewest, hold, newRecord, step } from './step';
import { fieldsOf } from './world';

/** An old app knows neither schedules nor counts of uses. */
const asOldAppShows = (terms) => ({ ...terms, weekdays: null, maxUses: null });

export async function approve({ by, which, echoes }, model, world) {
  const application = fromNewest(model.pending, which);
  const { id, terms, topsUp } = application;
  const judge = (before, after) => {
    if (topsUp) hold('1: money alone widens nothing', daysGained(before, after), []);
    const toppedUp = before.map((record) =>
      record.id === topsUp ? { ...record, money: record.money + terms.money } : record,
    );
    hold('3: what was shown is approved', after, topsUp ? toppedUp : [...before, newRecord(terms, false)]);
    model.paid += terms.money;
    model.pending = model.pending.filter((each) => each !== application);
    model.echoable.push({ ...terms });
  };
  await step(
    topsUp ? 'top-up' : 'approval',
    { by, send: () => world[by].decide(id, 1), judge },
    model,
    world,
  );
  for (let count = 0; count < echoes && !model.pending.includes(application); count++)
    await grant({ by, terms: asOldAppShows(terms) }, model, world);
}

export async function apply({ terms, approval }, model, world) {
  const topsUp = model.topUpFor(terms);
  const { ApplyDetail } = await world.tenant.call('applyForPermission', {
    ApplyDetail: { Mac: world.Mac, ...fieldsOf(terms) },
  });
  hold('3: a top-up is shown as one', ApplyDetail.topUp, topsUp !== undefined);
  model.pending.push({ id: ApplyDetail.id, terms, topsUp });
  if (approval) await approve({ ...approval, which: 0 }, model, world);
}
