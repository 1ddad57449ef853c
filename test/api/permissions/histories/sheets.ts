// Two managers import random sheets between changes by hand. After each step, every manager's last file is imported again.
import fc from 'fast-check';
import { adminOf } from '../../../support/buildings';
import { newMac, newPhone } from '../../../support/client';
import { fromNow } from '../../../support/wait';
import { day, sheet } from '../import/sheets';
import { command, hold, reached } from './step';

export const SAME_FILE = 'the same file changes nothing';
export const DIFFERS = 'a file that differs from what holds';

export async function newBuilding(server) {
  const owner = await server.user();
  const macs = [newMac(), newMac(), newMac()];
  for (const Mac of macs) await owner.addMachine({ Mac });
  const world = {
    macs,
    managers: [owner, await adminOf(server, owner, macs)],
    GroupId: await owner.group(macs.slice(0, 2)),
    tenant: await server.user(),
    /** Has no account under the phone that the sheets name, and comes by a link. */
    newcomer: await server.user(),
    invitedPhone: newPhone(),
    codes: [],
  };
  // The last files that were applied, by their manager and kind.
  return { model: new Map(), real: world };
}

async function stateOf({ managers: [owner], macs, GroupId, tenant, newcomer }) {
  return {
    records: [await tenant.records(), await newcomer.records()],
    members: await owner.members(GroupId),
    machines: await Promise.all(macs.map((Mac) => owner.machine(Mac))),
  };
}

async function importAllAgain(files, world) {
  const before = await stateOf(world);
  for (const { by, kind, file, options } of files.values()) {
    const { Rows } = await world.managers[by].importSheet(kind, file, options);
    // A revoked person is refused, and a link that has died is made again.
    hold(
      SAME_FILE,
      Rows.filter(({ status }) => ['added', 'changed'].includes(status)),
      [],
    );
    world.codes.push(...Rows.flatMap(({ code }) => code ?? []));
    if (Rows.some(({ kept }) => kept)) reached.add(DIFFERS);
  }
  hold(SAME_FILE, await stateOf(world), before);
}

const step = (name, fields, act) =>
  command(name, fields, async (drawn, files, world) => {
    await act(drawn, world, files);
    await importAllAgain(files, world);
  });

async function upload(files, world, upload) {
  const { Rows, Applied } = await world.managers[upload.by].importSheet(
    upload.kind,
    upload.file,
    upload.options,
  );
  if (Applied) files.set(`${upload.by} ${upload.kind}`, upload);
  world.codes.push(...Rows.flatMap(({ code }) => code ?? []));
}

const by = fc.constantFrom(0, 1);
const door = fc.constantFrom(0, 1, 2);
const who = fc.constantFrom('tenant', 'newcomer');
const orBlank = (...values) => fc.constantFrom(undefined, ...values);
const dateOf = (days) => (typeof days === 'number' ? day(days) : days);

const ROW = fc.record({
  who,
  door: fc.constantFrom(1, 2, 'Stairway B'),
  Level: orBlank(undefined, 3, 4),
  From: orBlank(undefined, -30, 5, 21),
  Until: orBlank(-2, 20, 60, 'none'),
});

export const SHEET_COMMANDS = [
  ...Array(3).fill(
    step(
      'importPeople',
      { by, rows: fc.array(ROW, { minLength: 1, maxLength: 3 }), Replace: fc.boolean() },
      ({ by, rows, Replace }, world, files) => {
        const cells = rows.map((row) => ({
          Phone: row.who === 'tenant' ? world.tenant.phone : world.invitedPhone,
          Door: world.macs[row.door] ?? row.door,
          Level: row.Level,
          From: dateOf(row.From),
          Until: dateOf(row.Until),
        }));
        return upload(files, world, { by, kind: 'People', file: sheet(cells), options: { Replace } });
      },
    ),
  ),
  step(
    'importMachines',
    { by, door, name: orBlank('A', 'B'), rate: orBlank(0, 1) },
    (drawn, world, files) => {
      const file = `MAC,Name,Rate\n${world.macs[drawn.door]},${drawn.name ?? ''},${drawn.rate ?? ''}`;
      return upload(files, world, { by: drawn.by, kind: 'Machines', file });
    },
  ),
  step(
    'editMachine',
    { door, HourlyRate: fc.constantFrom(0, 2) },
    ({ door, HourlyRate }, { managers, macs }) =>
      managers[0].change(macs[door], { HourlyRate, MachineName: 'By hand' }),
  ),
  step('accept', {}, (_, { newcomer, codes }) => newcomer.accept({ code: codes.at(-1) ?? 'none' })),
  step('endEarly', { who, door }, ({ who, door }, world) =>
    world.managers[0].tryUpdate(world[who], world.macs[door], undefined, { EndTime: fromNow(-1000) }),
  ),
  step('setLevel', { who, door, level: fc.constantFrom(3, 4, 5) }, ({ who, door, level }, world) =>
    world.managers[0].tryUpdate(world[who], world.macs[door], level),
  ),
  step('grant', { who, door, level: fc.constantFrom(3, 5), until: fc.constantFrom(1, 40) }, (drawn, world) =>
    world.managers[0].tryGrant(world[drawn.who], world.macs[drawn.door], drawn.level, {
      EndTime: `${day(drawn.until)} 12:00`,
    }),
  ),
  step('giveUp', { who, door }, ({ who, door }, world) =>
    world[who].try('giveUpAccess', { Mac: world.macs[door] }),
  ),
  step('leave', { who }, ({ who }, world) => world.managers[0].removeMember(world.GroupId, world[who])),
  step('editGroup', { Permission: fc.constantFrom(3, 4) }, (fields, { managers, GroupId }) =>
    managers[0].editGroup(GroupId, fields),
  ),
  step('revokeLinks', {}, async (_, { managers: [owner] }) => {
    const { Invitations } = await owner.call('listInvitations', { MacList: { Mac: 'All' }, State: 'open' });
    for (const { id } of Invitations) await owner.call('revokeInvitation', { InvitationId: id });
  }),
];
