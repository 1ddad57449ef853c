// Reads of this size leave the main thread on SQLite, and are answered in pieces.
import { newId } from '../../support/client';
import { sharedServer } from '../../support/server';
import { atOnce, DAY, fromNow } from '../../support/wait';

const server = sharedServer();
const COUNT = 1200;

test('the records of 1,200 machines come whole and in order, and a revocation shows at once', async () => {
  const [owner, guest, prefix] = [await server.user(), await server.user(), newId()];
  const macs = Array.from({ length: COUNT }, (_, n) => `${prefix}-${n}`);
  await owner.importSheet(
    'Machines',
    ['MAC,Name', ...macs.map((mac) => `${mac},"门 ""\\0"" 🚪"`)].join('\n'),
  );
  await owner.grant(guest, macs.at(-1), 3);
  await owner.report(macs.at(-1));
  const MacList = [{ Mac: 'All' }];
  const records = async () => (await owner.call('listMachinePermissions', { MacList })).PermissionDetail;

  const before = await records();
  await owner.call('revokeAccess', { MacList, UserList: { UserId: guest.id } });

  expect(before.map(({ Machine }) => Machine.macAddress)).toEqual([...macs, macs.at(-1)]);
  expect(before[500].Machine.machineName).toBe('门 "\\0" 🚪');
  expect(before.at(-1)).toMatchObject({ Permission: 3, User: { id: guest.id } });
  expect((await records()).at(-1)).toMatchObject({ Permission: 5, Active: false });
  expect((await owner.call('listMachineLog', { MacList, From: fromNow(-DAY) })).MachineLog).toHaveLength(1);
});

test('lists that are asked for together each hold their own records, also beside a whole building', async () => {
  const [landlord, fixtures] = [await server.user(), await atOnce(6, () => server.fixture())];
  const prefix = newId();
  await landlord.importSheet(
    'Machines',
    ['MAC,Name', ...Array.from({ length: COUNT }, (_, n) => `${prefix}-${n},Door`)].join('\n'),
  );
  const listAll = () =>
    Promise.all(fixtures.flatMap(({ owner, guest }) => [owner.records(), guest.records()]));
  const macsIn = (lists) => lists.map((records) => records.map(({ Machine }) => Machine.macAddress));
  const expected = fixtures.flatMap(({ Mac }) => [[Mac], []]);

  const [building, beside] = await Promise.all([landlord.records(), listAll()]);

  expect(building).toHaveLength(COUNT);
  expect(macsIn(beside)).toEqual(expected);
  expect(macsIn(await listAll())).toEqual(expected);
});
