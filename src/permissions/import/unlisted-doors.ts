// Doors that earlier imports gave a person, and that their rows no longer name.
import { assertMayManage } from '../../access/grant-rules.js';
import { distinct } from '../../platform/values/collections.js';
import { endedBy } from '../groups/windows.js';
import { standingsAt } from './closures.js';
import type { Remembered } from './door-memory.js';
import { type Door, doorKey, idsOf, keyOfIds, machinesAt, type OpenDoor } from './doors.js';
import type { Entry } from './entries.js';
import type { ImportRun } from './import-run.js';
import type { Subject } from './imported-people.js';
import { isOver } from './plan-key.js';
import { importedKeys } from './row-grants.js';

function isHeld({ draft, invitations }: ImportRun, subject: Subject, door: Door, open: OpenDoor): boolean {
  const { userId } = subject;
  if (userId === undefined) return invitations.offers(subject, idsOf(door));
  if (open.machine) return importedKeys(draft.of(open.machine.id, userId), draft.now).length > 0;
  const member = open.roster.member(userId);
  return member !== undefined && !isOver(member, draft.now);
}

async function end(
  { draft, invitations }: ImportRun,
  subject: Subject,
  door: Door,
  open: OpenDoor,
): Promise<void> {
  const { userId } = subject;
  if (userId === undefined) {
    invitations.withdraw(subject, idsOf(door));
    return;
  }
  for (const target of standingsAt(draft, open, userId)) {
    assertMayManage(draft.actorAt(target.machine.id), target, draft.now);
    if (open.roster) continue;
    for (const record of importedKeys(target, draft.now))
      draft.edit(target, record, endedBy(record, draft.now));
  }
  await open.roster?.remove(userId);
}

/** Lists them on the first of the person's rows. With `replaces`, it also ends and forgets them. */
export async function settleUnlisted(
  run: ImportRun,
  subject: Subject,
  entries: [Entry, ...Entry[]],
  replaces: boolean,
): Promise<void> {
  const { memory, names, report } = run;
  const given = entries.flatMap(({ doors }) => doors.map(({ door }) => door));
  const named = [...given, ...entries.flatMap(({ mentioned }) => mentioned)];
  const rememberedBeside = (doors: Door[]): Remembered[] => {
    const keys = new Set(doors.map(doorKey));
    return memory.of(subject).filter((row) => !keys.has(keyOfIds(row)));
  };
  const unlisted = entries.some(({ hasUnknownRoom }) => hasUnknownRoom) ? [] : rememberedBeside(named);
  const held = [
    ...new Map(unlisted.filter(({ gave }) => gave).map((row) => [keyOfIds(row), row])).values(),
  ].flatMap((row) => {
    const door = names.withIds(row);
    const open = door && run.opened(door);
    return door && open && isHeld(run, subject, door, open) ? { door, open } : [];
  });
  // A link that is made again offers only what the file gives, so a later file that gives more must count as new.
  if (run.invitations.codes.has(subject.identityDigest))
    for (const row of rememberedBeside(given)) memory.forget(subject, row);
  if (replaces) for (const row of unlisted) memory.forget(subject, row);
  if (held.length === 0) return;

  const stillNamed = new Set(
    named
      .flatMap((door) => run.opened(door) ?? [])
      .flatMap(machinesAt)
      .map(({ id }) => id),
  );
  const machines = held.flatMap(
    ({ open }) => open.machine ?? machinesAt(open).filter(({ id }) => !stillNamed.has(id)),
  );
  const groups = held.flatMap(({ door }) => door.group?.name ?? []);
  const result = report.of(entries[0].asked.row);
  for (const machine of machines) report.nameMachine(machine);
  if (machines.length > 0) result.stillHas = distinct(machines.map(({ mac }) => mac));
  if (groups.length > 0) result.stillInGroups = groups;
  if (!replaces) return;
  for (const { door, open } of held) await end(run, subject, door, open);
  report.raise(entries[0].asked.row, 'changed');
}
