// Two groups, the owner's and the administrator's. Each always has a spare machine, so that the model's can come and go.
import { outcomeOf } from '../../../support/client';
import { covers, daysGained, FUTURE, levelOn, OPEN } from './model';
import { ASKED, hold, newRecord, step } from './step';
import { fieldsOf } from './world';

const UNDOES_NOTHING = 'no change to a group undoes a revocation or a demotion';
const WITHIN_REACH = 'a group gives no more than its caller could grant';

async function groupOf(creator, model, world) {
  if (!world.spare) {
    world.spare = await world.owner.addMachine({ TimeZone: world.TimeZone });
    await world.owner.grant(world.admin, world.spare, 2);
  }
  return (model.groups[creator] ??= {
    id: await world[creator].group([world.Mac, world.spare]),
    level: 3,
    weekdays: null,
    hasMachine: true,
    window: undefined,
    gave: new Set(),
  });
}

const recordFor = ({ id, level, weekdays, window }) => ({
  ...newRecord({ ...OPEN, level, weekdays, ...window }, true),
  groupId: id,
});

const givesAnything = (records, group) =>
  records.some(
    (record) => group.gave.has(record.id) && record.level <= 4 && FUTURE.some((day) => covers(record, day)),
  );

/** Holds what is true of every change to a group. `judge` also learns whether the tenant was skipped. */
function groupStep(name, { by, group, isGrant = false, send, judge }, model, world) {
  let skipped;
  const sendAndNote = async () => {
    const answer = await send();
    skipped = answer.Skipped?.find(({ Mac }) => Mac === world.Mac)?.ErrorCode;
    return outcomeOf(answer);
  };
  const judgeAll = async (before, after) => {
    // A record loses its `groupId` while it runs on at a machine that has left.
    for (const { id, groupId } of [...before, ...after]) if (groupId === group.id) group.gave.add(id);
    const others = (records) => records.filter(({ id }) => !group.gave.has(id));
    hold('a group touches only its own records', others(after), others(before));
    const dropped = before.filter(({ level }) => level >= 5);
    hold(
      UNDOES_NOTHING,
      after.filter(({ id }) => dropped.some((record) => record.id === id)).map(({ level }) => level),
      dropped.map(({ level }) => level),
    );
    if (isGrant) model.heldAt = 0;
    hold(
      UNDOES_NOTHING,
      FUTURE.filter((day) => levelOn(after, day) < model.heldAt),
      [],
    );
    if (['own_access', 'target_too_strong'].includes(skipped))
      hold('whoever is skipped is left alone', daysGained(before, after), []);
    if (by === 'admin') {
      const isPeer = before.some(({ level, to }) => level <= 2 && to > 0);
      const days = daysGained(before, after).filter((day) => isPeer || levelOn(after, day) <= 2);
      hold(WITHIN_REACH, days, []);
    }
    await judge(before, after, skipped);
    model.noteGroupsChange(before, after, name);
  };
  return step(name, { by, send: sendAndNote, judge: judgeAll, isOfGroup: true }, model, world);
}

export async function join({ by, creator, to }, model, world) {
  const group = await groupOf(creator, model, world);
  const isGrant = !group.window;
  const send = () => world[by].addMember(group.id, world.tenant, fieldsOf({ to: to ?? undefined }));
  const judge = (before, after, skipped) => {
    group.window = { to: to ?? group.window?.to ?? OPEN.to };
    if (isGrant) group.hasRecord = after.length > before.length;
    if (isGrant) hold(ASKED, after, skipped || !group.hasMachine ? before : [...before, recordFor(group)]);
    else
      hold(
        ASKED,
        after,
        before.map((record) =>
          group.gave.has(record.id) ? expect.objectContaining({ id: record.id }) : record,
        ),
      );
  };
  return groupStep('joining', { by, group, isGrant, send, judge }, model, world);
}

export async function leave({ by, creator }, model, world) {
  const group = await groupOf(creator, model, world);
  const judge = async (before, after, skipped) => {
    hold('leaving adds nothing', daysGained(before, after), []);
    if (!skipped) hold(ASKED, givesAnything(after, group), false);
    // Someone who is skipped on either of the group's machines stays a member, with a window that has ended.
    const isMember = (await world[creator].members(group.id)).length > 0;
    group.window = isMember ? { to: Math.min(group.window.to, 0) } : undefined;
  };
  const send = () => world[by].removeMember(group.id, world.tenant);
  return groupStep('leaving', { by, group, send, judge }, model, world);
}

export async function editGroup({ creator, level, weekdays, movesMachine }, model, world) {
  const group = await groupOf(creator, model, world);
  const edited = {
    ...group,
    level,
    weekdays: level === 2 ? null : weekdays,
    hasMachine: group.hasMachine !== movesMachine,
  };
  const send = () =>
    world[creator].editGroup(group.id, {
      ...fieldsOf({ level, weekdays: edited.weekdays }),
      Clear: edited.weekdays ? undefined : ['Schedule'],
      macs: edited.hasMachine ? [world.Mac, world.spare] : [world.spare],
    });
  const judge = (before, after, skipped) => {
    if (group.hasMachine && !edited.hasMachine && !skipped) hold(ASKED, givesAnything(after, group), false);
    const joins = edited.hasMachine && !group.hasMachine && group.window;
    // A machine that comes back opens the member's old record again. Behind a demotion, a new one may start late.
    const gains = joins && !group.hasRecord && (!skipped || after.length > before.length);
    edited.hasRecord ||= gains;
    hold(
      ASKED,
      after.slice(before.length),
      gains
        ? [{ ...recordFor(edited), level: expect.any(Number), ...(skipped && { from: expect.any(Number) }) }]
        : [],
    );
    hold(
      ASKED,
      after.filter((record, index) => record.level < (before[index]?.level ?? 5) && record.level < level),
      [],
    );
    Object.assign(group, edited);
  };
  return groupStep('group edit', { by: creator, group, send, judge }, model, world);
}

/** Route 6 with only a level, where the newest record is a group's. */
export function demoteMember({ by, level }, model, world) {
  const send = () => world[by].tryUpdate(world.tenant, world.Mac, level);
  const judge = (before, after) => {
    hold(
      '4: a named level holds',
      after.filter((record) => record.level < level),
      [],
    );
    hold('a demotion adds nothing', daysGained(before, after), []);
    if (level >= 5) model.givenUp.clear();
    model.heldAt = level;
    model.noteManagersChange({ isRevocation: level >= 5 || daysGained(after, before).length > 0 });
  };
  return step('demotion', { by, send, judge }, model, world);
}

export const mayDemote = ({ level }, { records }) =>
  records.at(-1)?.groupId !== undefined &&
  givesAnything([records.at(-1)], { gave: new Set([records.at(-1).id]) }) &&
  records.at(-1).level < level;
