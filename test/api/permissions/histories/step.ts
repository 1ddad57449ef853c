// What every command has in common: the checks that follow each step.
import { isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import { HOUR } from '../../../support/wait';
import { daysGained, FUTURE } from './model';
import { ADMIN_ENDS_ON, iso, startOf } from './world';

/** How often each command and each rule was reached, so that the test can tell that it tried something. */
export const reached = new Set();

/** Names the rule in a failure. */
export function hold(rule, actual, expected) {
  reached.add(rule);
  expect({ [rule]: actual }).toEqual({ [rule]: expected });
}

const AFTER_ADMIN = FUTURE.filter((day) => day >= ADMIN_ENDS_ON);

/** `closed` has the ids of those that were ever seen in another state. Returns the invitations. */
export async function holdClosedInvitations(closed, owner) {
  const { Invitations } = await owner.call('listInvitations', { MacList: { Mac: 'All' } });
  const reopened = Invitations.filter(({ id, state }) => state === 'open' && closed.has(id));
  hold("no invitation's state returns to open", reopened, []);
  for (const { id, state } of Invitations) if (state !== 'open') closed.add(id);
  return Invitations;
}

async function expectVerdict(model, { owner, target }, day) {
  const At = day === 0 ? undefined : iso(startOf(day) + HOUR);
  const { turnsOn, because, ...verdict } = model.verdict(day);
  const { Access } = await owner.call('checkAccess', { ...target, At });
  hold('checkAccess', Access, {
    ...(Access.because === 'revoked' && Access.revokedBy && { revokedBy: 'closure' }),
    ...verdict,
    because: expect.stringMatching(because),
    changesAt: iso(startOf(turnsOn)) ?? null,
  });
}

/**
 * `send` makes the call and returns its outcome. After an `ok`, `judge` holds the rules against the
 * records before and after, and brings the model's own accounts up to date. Only the administrator
 * may be refused, unless `mayBeRefused` says otherwise, and a refusal changes nothing.
 */
export async function step(
  name,
  { by, send, judge, mayBeRefused = by === 'admin', isOfGroup },
  model,
  world,
) {
  const before = model.records;
  const levelsBefore = FUTURE.map((day) => model.level(day));
  const outcome = await send();
  const { records: after, balance } = await world.look();
  if (outcome === 'ok') {
    reached.add(`${name} by ${by}`);
    if (!isOfGroup && !isDeepStrictEqual(before, after)) model.heldAt = 0;
    await judge(before, after);
  } else {
    hold('a refusal has a cause', [outcome, mayBeRefused], [outcome, true]);
    hold('a refusal changes nothing', after, before);
  }
  model.records = after;
  model.dropUncoveredReservations();
  await world.afterEachStep?.(model);
  hold('2: money counts once', balance, model.balance());
  if (by === 'admin') {
    const isLengthened = ({ id, to }, index) =>
      to > Math.max(before[index]?.to ?? Infinity, ADMIN_ENDS_ON) && !model.closures.has(id);
    hold('no record is lengthened past their own end', after.filter(isLengthened), []);
    hold('7: nothing after their own end', daysGained(before, after, AFTER_ADMIN), []);
    hold(
      '7: nothing after their own end',
      AFTER_ADMIN.filter((day) => model.level(day) < levelsBefore[day]),
      [],
    );
  }
  if (model.invitations.length > 0) await holdClosedInvitations(model.closedInvitations, world.owner);
  hold('passcodes', await world.tenant.passcodes(world.Mac), model.passcodes);
  for (const day of [0, 1 + (after.length % 4)]) await expectVerdict(model, world, day);
}

/** A fast-check command with random `fields`. */
export const command = (name, fields, run, check = () => true) =>
  fc.record(fields).map((drawn) => ({
    check: (model) => check(drawn, model),
    run: (model, world) => run(drawn, model, world),
    toString: () => `${name}(${JSON.stringify(drawn, (_, value) => value ?? undefined).replaceAll('"', '')})`,
  }));

export const ASKED = 'what was asked has happened';

export const fromNewest = (list, index) => list.at(-1 - (index % list.length));

export const newRecord = (terms, additive) => ({
  ...terms,
  additive,
  id: expect.any(Number),
  usesLeft: terms.maxUses ?? Infinity,
});
