import { isDeepStrictEqual } from 'node:util';
import { newId } from '../../../support/client';
import { covers, daysGained, FUTURE, termsOf, uncoversMore } from './model';
import { ASKED, fromNewest, hold, newRecord, step } from './step';
import { fieldsOf } from './world';

const withoutLevels = (records) => records.map((record) => ({ ...record, level: undefined }));
export const stillHeld = ({ records }) => records.filter(({ level }) => level <= 4);

export function grant({ by, terms, spelling, isAdditive, hasKey }, model, world) {
  const additive = Boolean(isAdditive) && terms.level <= 4;
  const repeats = (asked) =>
    [null, asked.weekdays]
      .flatMap((weekdays) => [null, asked.maxUses].map((maxUses) => ({ ...asked, weekdays, maxUses })))
      .some((repeated) => isDeepStrictEqual(repeated, { ...terms }));
  const isEcho = !hasKey && !additive && model.echoable.some(repeats);
  const newest = model.records.at(-1);
  const isRetry =
    !hasKey &&
    newest?.additive === additive &&
    newest.groupId === undefined &&
    !model.givenUp.has(newest.id) &&
    isDeepStrictEqual(termsOf(newest), termsOf(terms));
  const fields = { ...fieldsOf(terms, spelling), Additive: additive };
  const send = () =>
    world[by].tryGrant(
      world.tenant,
      world.Mac,
      undefined,
      fields,
      hasKey ? { 'idempotency-key': newId() } : {},
    );
  const judge = (before, after) => {
    if (isEcho) return hold('2: an echo adds nothing', after, before);
    const isRevocation = daysGained(after, before).length > 0 || (terms.level >= 5 && terms.to > 0);
    hold(ASKED, after, isRetry ? before : [...before, newRecord(terms, additive)]);
    if (isRetry) return model.touchInvitations({ isRevocation });
    model.paid += terms.money;
    if (terms.level >= 5) model.closures.add(after.at(-1).id);
    return model.noteManagersChange({ isRevocation });
  };
  return step(isEcho ? 'echo' : 'grant', { by, send, judge }, model, world);
}

function holdNamedLevel(edited, before, after) {
  const rule = '4: a named level holds';
  const outside = FUTURE.filter((day) => !covers(edited, day));
  hold(
    rule,
    after.filter(({ level }) => level < edited.level),
    [],
  );
  hold(rule, daysGained(before, after, outside), []);
  hold(rule, uncoversMore(before, after, outside), false);
  // No older record lost more than it had to.
  for (const [index, record] of after.entries()) {
    if (record.level <= Math.max(before[index].level, edited.level)) continue;
    hold(
      rule,
      uncoversMore(before, after.with(index, { ...record, level: record.level - 1 }), outside),
      true,
    );
  }
}

const editedBy = ({ which, level, to }, { records }) => {
  const record = fromNewest(records, which ?? 0);
  return { record, edited: { ...record, level: level ?? record.level, to: to ?? record.to } };
};

export function isValidEdit(drawn, model) {
  if (model.records.length === 0 || (drawn.which === null && model.records.at(-1).groupId)) return false;
  const { level, from, to, weekdays, maxUses } = editedBy(drawn, model).edited;
  return from < to && (level > 2 || (weekdays === null && maxUses === null));
}

export function edit(drawn, model, world) {
  const { by, which, level, to, spelling } = drawn;
  const { record, edited } = editedBy(drawn, model);
  const namesLevel =
    which === null && level !== null && (level >= 5 || level !== record.level || record.additive);
  const fields = {
    ...fieldsOf({ level: level ?? undefined, to: to ?? undefined }, spelling),
    PermissionId: which === null ? undefined : record.id,
  };
  const send = () => world[by].tryUpdate(world.tenant, world.Mac, undefined, fields);
  const judge = (before, after) => {
    const asked = before.map((each) => (each === record ? edited : each));
    hold(
      ASKED,
      after.find(({ id }) => id === record.id),
      edited,
    );
    hold(ASKED, ...[after, asked].map((records) => (namesLevel ? withoutLevels(records) : records)));
    if (namesLevel) holdNamedLevel(edited, before, after);
    if (namesLevel && daysGained(after, before).length > 0) model.heldAt = Math.min(level, 5);
    const reclaimed = (namesLevel && level >= 5 ? before : [record]).filter(
      ({ id }) => level !== null && model.givenUp.delete(id),
    );
    const isRevocation = level >= 5 || daysGained(after, before).length > 0;
    if (reclaimed.length > 0 || !isDeepStrictEqual(before, after)) model.noteManagersChange({ isRevocation });
    else model.touchInvitations({ isRevocation });
  };
  return step('edit', { by, send, judge }, model, world);
}

export function giveUp({ which }, model, world) {
  const chosen = which === null ? stillHeld(model) : [fromNewest(stillHeld(model), which)];
  const PermissionId = which === null ? undefined : chosen[0].id;
  const send = () => world.tenant.outcome('giveUpAccess', { Mac: world.Mac, PermissionId });
  const judge = (before, after) => {
    hold('giving up adds nothing', daysGained(before, after, [-2, -1, ...FUTURE]), []);
    hold(
      ASKED,
      after,
      before.map((record) =>
        chosen.includes(record) ? { ...record, level: 5, additive: expect.any(Boolean) } : record,
      ),
    );
    for (const { id, level } of chosen) {
      model.levelsGivenUp.set(id, level);
      model.givenUp.add(id);
    }
  };
  return step('giving up', { by: 'tenant', send, judge }, model, world);
}

export function revoke({ by }, model, world) {
  const { Mac, UserList } = world.target;
  const send = () => world[by].outcome('revokeAccess', { UserList, MacList: [{ Mac }] });
  const judge = async (before, after) => {
    hold(
      ASKED,
      after,
      before.map((record) => ({ ...record, level: Math.max(record.level, 5) })),
    );
    hold(ASKED, (await world.owner.call('listPendingApplications')).Request, []);
    if (model.givenUp.size > 0 || stillHeld(model).length > 0)
      model.noteManagersChange({ isRevocation: true });
    else model.touchInvitations({ isRevocation: true });
    model.givenUp.clear();
    model.heldAt = 5;
    model.pending = [];
  };
  return step('revocation', { by, send, judge }, model, world);
}

/** Ends a history. */
export async function partWithMachine(how, model, { owner, admin, tenant, Mac }) {
  const rule = '9: whoever is affected is told';
  const [user, Action] = how === 'delete' ? [tenant, 'updateUserPermission'] : [admin, 'passcodeChangeDue'];
  const earlier = new Set((await user.messages(Action)).map(({ MessageId }) => MessageId));
  if (how === 'delete') await owner.call('deleteMachines', { Machines: [{ Mac }] });
  else await owner.call('transferMachine', { Mac, UserList: { UserId: admin.id } });
  const news = (await user.messages(Action)).filter(({ MessageId }) => !earlier.has(MessageId));
  if (how === 'delete')
    hold(
      rule,
      news.map(({ Permission }) => Permission),
      stillHeld(model).length > 0 ? [5] : [],
    );
  else hold(rule, news.length, 1);
}
