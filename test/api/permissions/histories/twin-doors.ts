// A caretaker's group of two doors. One leaves and comes back, and its twin stays. Whatever a manager does to
// the tenant is done on both, so the twin shows what the tenant would have if the first door had stayed.
import fc from 'fast-check';
import { newId, outcomeOf } from '../../../support/client';
import { FIRST_BOUND, FUTURE, LAST_BOUND, levelOn, OPEN } from './model';
import { command, fromNewest, hold, holdClosedInvitations } from './step';
import { fieldsOf, recordOf, TimeZone } from './world';

export const COMES_BACK = 'a door that comes back changes nothing';
export const BY_HAND = "a change for one member outlives the group's edits";
export const REMOVAL = 'a removal ends every record of the group, or says where it did not';
export const OPEN_STATE = 'an invitation is open exactly when it can be accepted';

export async function newTwins(server) {
  const { owner, guest: tenant, Mac: moving } = await server.fixture({ TimeZone });
  const twin = await owner.addMachine({ TimeZone });
  const caretaker = await server.user();
  for (const Mac of [moving, twin]) await owner.grant(caretaker, Mac, 1);
  const GroupId = await caretaker.group([moving, twin]);
  await caretaker.addMember(GroupId, tenant);
  const real = { server, owner, caretaker, tenant, moving, twin, GroupId };
  const model = {
    /** `in`, `taken out`, `lost` while the caretaker does not manage it, or `regained`. */
    door: 'in',
    isMember: true,
    terms: { level: 3, weekdays: null },
    /** The group's terms changed while the door was away, so its records show other terms than the twin's. */
    isBehind: false,
    /** By a record's place: the level that it had when a manager last set its level or schedule. */
    levelsByHand: new Map(),
    /** The places of the records that the group gave. */
    given: [0],
    codes: new Map(),
    closedInvitations: new Set(),
  };
  return { model, real };
}

const recordsAt = async ({ tenant }, Mac) => (await tenant.records(Mac)).map(recordOf);
const levelsOf = (records) => FUTURE.map((day) => levelOn(records, day));
const must = (answer) => hold('it is allowed', outcomeOf(answer), 'ok');

async function holdAll(model, real) {
  if (model.door === 'in') {
    const moving = await recordsAt(real, real.moving);
    const twin = await recordsAt(real, real.twin);
    const termsOf = ({ level, weekdays, usesLeft }) => ({ level, weekdays, usesLeft });
    const running = (records) => records.filter(({ level, from, to }) => level < 5 && to > Math.max(from, 0));
    hold(COMES_BACK, levelsOf(moving), levelsOf(twin));
    hold(COMES_BACK, running(moving).map(termsOf), running(twin).map(termsOf));
  }
  if (model.codes.size === 0) return;
  for (const { id, state } of await holdClosedInvitations(model.closedInvitations, real.owner)) {
    const answer = await real.server.try('getInvitation', { Code: model.codes.get(id) });
    hold(OPEN_STATE, answer.Cause ?? outcomeOf(answer), state === 'open' ? 'ok' : `invitation_${state}`);
  }
}

const twinCommand = (name, fields, run, check) =>
  command(
    name,
    fields,
    async (drawn, model, real) => {
      await run(drawn, model, real);
      await holdAll(model, real);
    },
    check,
  );

/** Notes each of the group's records whose level or schedule `change` sets. */
async function onBothDoors(model, real, change) {
  const before = await recordsAt(real, real.twin);
  // The twin goes first. What it refuses is not tried on the other, where an ended record might allow it.
  if ((await change(real.twin, before)) !== 'ok') return;
  hold('it is allowed', await change(real.moving, await recordsAt(real, real.moving)), 'ok');
  const after = await recordsAt(real, real.twin);
  for (const place of model.given) {
    const { level, weekdays } = after[place];
    const isSet =
      String(weekdays) !== String(before[place].weekdays) || (level !== before[place].level && level < 5);
    if (!isSet) continue;
    if (level === model.terms.level && String(weekdays) === String(model.terms.weekdays))
      model.levelsByHand.delete(place);
    else model.levelsByHand.set(place, level);
  }
}

function grant({ level, from, to }, model, real) {
  const window = fieldsOf({
    from: from ?? OPEN.from,
    to: to !== null && to > (from ?? OPEN.from) ? to : OPEN.to,
  });
  const send = (Mac) => real.owner.tryGrant(real.tenant, Mac, level, window, { 'idempotency-key': newId() });
  return onBothDoors(model, real, send);
}

function editOne({ which, level, to, weekdays, maxUses, KeepHidden }, model, real) {
  const fields = {
    ...fieldsOf({ level: level ?? undefined, to: to ?? undefined, weekdays, maxUses }),
    KeepHidden,
  };
  return onBothDoors(model, real, (Mac, records) => {
    const record = fromNewest(records, which);
    const place = records.indexOf(record);
    // A record of an earlier membership belongs to no member, so a door's return does not open it again.
    if (model.given.includes(place) && !(model.isMember && place === model.given.at(-1))) return 'not tried';
    return real.owner.tryUpdate(real.tenant, Mac, undefined, { PermissionId: record.id, ...fields });
  });
}

const demote = ({ level }, model, real) =>
  onBothDoors(model, real, (Mac) => real.owner.tryUpdate(real.tenant, Mac, level));

async function use(_, __, { tenant, moving, twin }) {
  for (const Mac of [moving, twin]) await tenant.report(Mac);
}

async function editGroup({ level, weekdays: drawn }, model, real) {
  const terms = { level, weekdays: level === 2 ? null : drawn };
  const isRevised = JSON.stringify(terms) !== JSON.stringify(model.terms);
  const before = await recordsAt(real, real.twin);
  const answer = await real.caretaker.editGroup(real.GroupId, {
    ...fieldsOf(terms),
    Clear: terms.weekdays ? undefined : ['Schedule'],
  });
  must(answer);
  model.terms = terms;
  model.isBehind ||= isRevised && model.door !== 'in';
  const after = await recordsAt(real, real.twin);
  const place = model.given.at(-1);
  if (!isRevised || !model.isMember || !model.levelsByHand.has(place) || before[place].level >= 5) return;
  const { level: held, weekdays } = after[place];
  hold(BY_HAND, weekdays, before[place].weekdays);
  hold(BY_HAND, Math.max(held, level, model.levelsByHand.get(place)), held);
  const differs = held !== level || String(weekdays) !== String(terms.weekdays);
  const listed = answer.Skipped.filter(({ Mac }) => Mac === real.twin).map(({ ErrorCode }) => ErrorCode);
  hold(BY_HAND, listed, differs ? ['changed_by_hand'] : []);
}

async function setEnd({ to }, model, real) {
  const bound = to === null ? { Clear: ['EndTime'] } : fieldsOf({ to });
  must(await real.caretaker.addMember(real.GroupId, real.tenant, bound));
  if (!model.isMember) model.given.push((await recordsAt(real, real.twin)).length - 1);
  model.isMember = true;
}

async function remove(_, model, real) {
  const answer = await real.caretaker.removeMember(real.GroupId, real.tenant);
  must(answer);
  model.isMember = false;
  const stillOpen = [];
  for (const Mac of [real.twin, real.moving]) {
    const given = (await recordsAt(real, Mac)).filter((_, place) => model.given.includes(place));
    if (given.some(({ level, to }) => level < 5 && to > 0)) stillOpen.push(Mac);
  }
  hold(
    REMOVAL,
    answer.Skipped.map(({ Mac }) => Mac),
    stillOpen,
  );
  if (model.door !== 'lost') hold(REMOVAL, stillOpen, []);
}

async function moveDoor({ isLost }, model, { owner, caretaker, moving, twin, GroupId }) {
  const next = { in: isLost ? 'lost' : 'taken out', lost: 'regained' }[model.door] ?? 'in';
  if (next === 'lost') await owner.update(caretaker, moving, 5);
  else if (next === 'regained') await owner.grant(caretaker, moving, 1);
  else must(await caretaker.editGroup(GroupId, { macs: next === 'in' ? [moving, twin] : [twin] }));
  model.door = next;
  if (next === 'in') model.isBehind = false;
}

async function invite({ to, toGroup }, model, { caretaker, moving, GroupId }) {
  const offer = toGroup ? { GroupId } : { Mac: moving, Permission: 4 };
  const { Invitation } = await caretaker.try('createInvitation', {
    Invitation: { ...offer, ...fieldsOf({ to: to ?? undefined }) },
  });
  if (Invitation) model.codes.set(Invitation.id, Invitation.code);
}

const maybe = (arbitrary) => fc.option(arbitrary, { freq: 2 });
const seldom = (arbitrary) => fc.oneof({ arbitrary: fc.constant(null), weight: 3 }, arbitrary);
const bound = fc.integer({ min: FIRST_BOUND, max: LAST_BOUND });
const weekdays = fc.constantFrom([0], [1], [0, 2, 6]);
const isIn = (_, { door }) => door === 'in';

const EDIT_ONE = twinCommand(
  'edit one',
  {
    which: fc.nat(2),
    level: seldom(fc.integer({ min: 2, max: 5 })),
    to: maybe(bound),
    weekdays: seldom(weekdays),
    maxUses: seldom(fc.constant(1)),
    KeepHidden: fc.boolean(),
  },
  editOne,
  (_, { isBehind }) => !isBehind,
);

export const TWIN_COMMANDS = [
  ...Array(4).fill(twinCommand('move door', { isLost: fc.boolean() }, moveDoor)),
  ...Array(3).fill(EDIT_ONE),
  ...Array(2).fill(
    twinCommand('edit group', { level: fc.constantFrom(2, 3, 4), weekdays: maybe(weekdays) }, editGroup),
  ),
  // Whoever joins while the door is away has no record there to come back to.
  ...Array(2).fill(
    twinCommand('set end', { to: maybe(bound) }, setEnd, (_, model) => model.isMember || model.door === 'in'),
  ),
  twinCommand('grant', { level: fc.constantFrom(3, 4, 5), from: seldom(bound), to: maybe(bound) }, grant),
  // A record without `GroupId` counts as the user's own, so this edit means something else on a lost door.
  twinCommand(
    'demote',
    { level: fc.constantFrom(3, 4, 5) },
    demote,
    (_, { door, isBehind }) => !isBehind && ['in', 'taken out'].includes(door),
  ),
  twinCommand('use', {}, use, isIn),
  twinCommand('remove', {}, remove, (_, { isMember }) => isMember),
  twinCommand('invite', { to: maybe(bound), toGroup: fc.boolean() }, invite),
];
