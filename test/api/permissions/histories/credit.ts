import { outcomeOf } from '../../../support/client';
import { MINUTE } from '../../../support/wait';
import { inForce } from './model';
import { ASKED, hold, step } from './step';
import { iso, startOf } from './world';

export function adjust({ by, amount }, model, world) {
  const send = () => world[by].adjust(world.tenant, world.Mac, amount).then(outcomeOf);
  const judge = (before, after) => {
    hold(ASKED, after, before);
    model.paid += amount;
  };
  return step('adjustment', { by, send, judge }, model, world);
}

export function setRate({ by, rate }, model, world) {
  const send = () =>
    world[by].outcome('updateMachine', { MachineInfo: { Mac: world.Mac, HourlyRate: rate } });
  return step('rate', { by, send, judge: () => (model.rate = rate) }, model, world);
}

/** A use of five minutes on each of `days`, sent in the order that `ranks` give. */
export function report({ days, ranks }, model, world) {
  const uses = days
    .map((day, index) => ({ day, at: startOf(day) + (model.charges.length + index) * 6 * MINUTE }))
    .sort((a, b) => a.at - b.at);
  const Operations = uses
    .flatMap(({ at }) => [
      ['Use', at],
      ['Stop', at + 5 * MINUTE],
    ])
    .map(([Action, at], index) => [ranks[index], { Mac: world.Mac, Action, OccurredAt: iso(at) }])
    .sort(([a], [b]) => a - b)
    .map(([, operation]) => operation);
  const judge = async (before, after) => {
    const cost = model.level(0) <= 2 ? 0 : model.rate / 12;
    model.records = structuredClone(before);
    const verdicts = uses.map(({ day, at }) => {
      const authorized = model.level(day, at) <= 4;
      if (authorized) inForce(model.records, day).usesLeft--;
      model.charges.push({ endsAt: at + 5 * MINUTE, cost });
      return [at, authorized];
    });
    const logged = (await world.owner.log(world.Mac))
      .slice(-Operations.length)
      .filter(({ action }) => action === '0');
    const rule = '8: a batch is judged in order of time';
    hold(
      rule,
      new Map(logged.map(({ actiomTime, authorized }) => [Date.parse(actiomTime), authorized])),
      new Map(verdicts),
    );
    hold(rule, after, model.records);
  };
  const send = () => world.tenant.outcome('reportOperations', { Operations });
  return step('report', { by: 'tenant', send, judge }, model, world);
}
