// Closures and reservations in whole days. One that starts on day 0 starts now.
import fc from 'fast-check';
import { outcomeOf } from '../../../support/client';
import { MINUTE } from '../../../support/wait';
import { LAST_BOUND, levelOn } from './model';
import { command, fromNewest, hold, step } from './step';
import { ADMIN_ENDS_ON, iso, startOf } from './world';

export const NO_OVERLAP = 'no hold overlaps a reservation';
export const NO_RECORD_CHANGES = 'a hold changes no record';
export const AS_MODELLED = 'the holds are those of the model';
export const SLOT_TAKEN = 'a slot that is held is refused';
export const ADDS_UP = 'every statement adds up to the balance';

const MAX_RESERVATIONS = 3;

const overlap = (a, b) => a.from < b.to && b.from < a.to;
const daysOf = ({ from, to }) => Array.from({ length: to - from }, (_, index) => from + index);
const timesOf = ({ from, to }) => ({
  StartTime: iso(from === 0 ? Date.now() : startOf(from)),
  EndTime: iso(startOf(to)),
});

function close({ by, days }, model, world) {
  let made;
  const send = async () =>
    outcomeOf(
      (made = await world[by].try('closeMachine', { MacList: { Mac: world.Mac }, ...timesOf(days) })),
    );
  const judge = (before, after) => {
    hold(NO_RECORD_CHANGES, after, before);
    model.holds = model.holds.filter((each) => each.isClosure || !overlap(each, days));
    model.holds.push({ ...days, id: made.Holds[0].id, by, isClosure: true });
  };
  return step('closure', { by, send, judge, mayBeRefused: false }, model, world);
}

function reserve({ by, days }, model, world) {
  const expected = () => {
    if (by === 'tenant' && daysOf(days).some((day) => levelOn(model.records, day) > 4)) return 'no_access';
    if (model.holds.some((each) => overlap(each, days))) return 'slot_taken';
    const own = model.holds.filter((each) => each.by === by);
    return own.length < MAX_RESERVATIONS ? 'ok' : 'too_many_reservations';
  };
  let made;
  const send = async () => {
    made = await world[by].try('reserveMachine', { Mac: world.Mac, ...timesOf(days) });
    hold(expected() === 'slot_taken' ? SLOT_TAKEN : AS_MODELLED, outcomeOf(made), expected());
    return outcomeOf(made);
  };
  const judge = (before, after) => {
    hold(NO_RECORD_CHANGES, after, before);
    model.holds.push({ ...days, id: made.Hold.id, by, isClosure: false });
  };
  return step('reservation', { by, send, judge, mayBeRefused: true }, model, world);
}

function endHold({ by, which }, model, world) {
  const ended = fromNewest(model.holds, which);
  const outlastsAdmin = ended.isClosure && ended.by !== 'admin' && ended.to > ADMIN_ENDS_ON;
  const send = async () => {
    const outcome = await world[by].outcome('endHold', { HoldId: ended.id });
    hold(AS_MODELLED, outcome, by === 'admin' && outlastsAdmin ? 'beyond_own_access' : 'ok');
    return outcome;
  };
  const judge = (before, after) => {
    hold(NO_RECORD_CHANGES, after, before);
    model.holds = model.holds.filter((each) => each !== ended);
  };
  return step('end of a hold', { by, send, judge }, model, world);
}

/** A stop in the middle of a use that was charged already, from the tenant's phone or from a manager. */
function correct({ by, which }, model, world) {
  const charge = fromNewest(
    model.charges.filter(({ isCorrected }) => !isCorrected),
    which,
  );
  const stop = { Mac: world.Mac, OccurredAt: iso(charge.endsAt - 2.5 * MINUTE) };
  const send = () =>
    by === 'tenant'
      ? world.tenant.outcome('reportStop', stop)
      : world.owner.outcome('endUse', { ...stop, ...world.target });
  const judge = () =>
    Object.assign(charge, { endsAt: Date.parse(stop.OccurredAt), cost: charge.cost / 2, isCorrected: true });
  return step('correction', { by, send, judge }, model, world);
}

async function checkHolds(model, { owner, Mac }) {
  const { Holds } = await owner.call('listHolds', { MacList: { Mac } });
  hold(
    AS_MODELLED,
    Holds.map(({ id }) => id),
    model.holds.map(({ id }) => id),
  );
  const spans = Holds.map(({ id, kind, startsAt, endsAt }) => ({
    id,
    kind,
    from: Date.parse(startsAt),
    to: endsAt === null ? Infinity : Date.parse(endsAt),
  }));
  const clashes = spans.filter(
    (a) => a.kind === 'reservation' && spans.some((b) => a.id !== b.id && overlap(a, b)),
  );
  hold(NO_OVERLAP, clashes, []);
}

const sum = (amounts) => amounts.reduce((cents, amount) => cents + Math.round(100 * amount), 0) / 100;

async function checkStatements(model, { tenant, Mac }) {
  if (model.records.length === 0) return;
  let balance = 0;
  for (const [from, to] of [
    [-9, -1],
    [-1, 0],
    [0, 1],
  ]) {
    const [start, end] = [startOf(from), startOf(to)];
    const { Opening, Closing, Lines } = await tenant.call('getStatement', {
      Mac,
      From: iso(start),
      To: iso(end),
    });
    const charged = model.charges.filter(({ endsAt }) => start <= endsAt && endsAt < end);
    hold(ADDS_UP, Opening, balance);
    hold(ADDS_UP, sum([Opening, ...Lines.map(({ amount }) => amount)]), Closing);
    hold(
      ADDS_UP,
      sum(Lines.flatMap(({ kind, amount }) => (kind === 'use' ? amount : []))),
      sum(charged.map(({ cost }) => -cost)),
    );
    balance = Closing;
  }
  hold(ADDS_UP, balance, model.balance());
}

/** Lets the world's machine be reserved, gives it a second user, and has each step check its holds and statements. */
export async function share(world, server) {
  world.neighbour = await server.user();
  await world.owner.change(world.Mac, { MaxReserveMinutes: 7 * 24 * 60 });
  await world.owner.grant(world.neighbour, world.Mac, 3);
  world.afterEachStep = async (model) => {
    await checkHolds(model, world);
    await checkStatements(model, world);
  };
}

const days = fc
  .record({ from: fc.nat(LAST_BOUND - 1), length: fc.constantFrom(1, 1, 2) })
  .map(({ from, length }) => ({ from, to: Math.min(from + length, LAST_BOUND) }));
const manager = fc.constantFrom('owner', 'admin');
const which = fc.nat(3);
const RESERVE = command('reserve', { by: fc.constantFrom('tenant', 'tenant', 'neighbour'), days }, reserve);

export const HOLD_COMMANDS = [
  ...[RESERVE, RESERVE, RESERVE, RESERVE],
  command(
    'close',
    {
      by: manager,
      days: fc.oneof(
        days,
        days.map(({ from }) => ({ from, to: Infinity })),
      ),
    },
    close,
    (_, { holds }) => holds.length < 20,
  ),
  ...Array(3).fill(command('end hold', { by: manager, which }, endHold, (_, { holds }) => holds.length > 0)),
  ...Array(2).fill(
    command('correct', { by: fc.constantFrom('tenant', 'owner'), which }, correct, (_, { charges }) =>
      charges.some(({ isCorrected }) => !isCorrected),
    ),
  ),
];
