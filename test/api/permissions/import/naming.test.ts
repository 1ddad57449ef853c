import { adminOf, building } from '../../../support/buildings';
import { newMac, newPhone } from '../../../support/client';
import { sharedServer } from '../../../support/server';
import { codesOf, importRow, importRows } from './sheets';

const server = sharedServer();
const DRY = { DryRun: true };
const read = (by, Door) => importRow(by, { Phone: newPhone(), Door }, DRY);

test('a door is found by its name in any case and width, also with a comma in it', async () => {
  const { owner, front } = await building(server);
  const flat = await owner.addMachine({ MachineName: 'Flat 1, rear' });
  await owner.addMachine({ MachineName: 'Flat 1' });
  expect((await read(owner, `ＦＬＡＴ 1, Rear, stairway b; ${front}`)).values).toMatchObject({
    Macs: [flat, front],
    Groups: ['Stairway B'],
  });
});

test("a space does not separate machines' names", async () => {
  const owner = await server.user();
  for (const MachineName of ['2', '101']) await owner.addMachine({ MachineName });
  expect((await read(owner, '2 101')).ErrorCode).toBe('machine_not_found');
});

test('a name that two machines have is refused, with both MACs', async () => {
  const { owner, Mac } = await server.fixture();
  const twin = await owner.addMachine();
  expect(await read(owner, '前门')).toMatchObject({
    column: 'Door',
    Msg: expect.stringContaining(`${Mac}, ${twin}`),
  });
});

test("the caller's own come first: a MAC, then a group, then a name", async () => {
  const { owner, guest, Mac } = await server.fixture();
  const own = await guest.addMachine({ MachineName: '前门' });
  await owner.grant(guest, Mac, 2);
  await owner.group([Mac], { Name: '前门' });
  expect((await read(guest, '前门')).values.Macs).toEqual([own]);
  await guest.group([own], { Name: '前门' });
  expect((await read(guest, '前门')).values.Groups).toEqual(['前门']);
  await guest.group([own], { Name: own });
  expect((await read(guest, own)).values.Macs).toEqual([own]);
});

test("a clash between other people's doors is refused", async () => {
  const { owner, Mac } = await server.fixture();
  await owner.group([Mac], { Name: '前门' });
  expect((await read(await adminOf(server, owner, [Mac]), '前门')).ErrorCode).toBe('invalid_field');
});

test('a machine that the caller does not manage has no name', async () => {
  const { owner, guest, Mac } = await server.fixture();
  await owner.grant(guest, Mac, 3);
  expect((await read(guest, '前门')).ErrorCode).toBe('machine_not_found');
});

test.each([
  ['alone', 'Phone,Room', '101', 'Doors'],
  ['alone, whatever it holds', 'Phone,房号', '999', 'Doors'],
  ['beside a group, if all its cells name doors', 'Phone,Room,Group', '101,Stairway B', 'Doors'],
  ['not beside a group, if one does not', 'Phone,Room,Group', '999,Stairway B', null],
])('a column of rooms is read %s', async (_, headers, cells, readAs) => {
  const { owner } = await building(server);
  await owner.addMachine({ MachineName: '101' });
  const { Columns } = await owner.importSheet('People', `${headers}\n${newPhone()},${cells}`, DRY);
  expect(Columns[1].readAs).toBe(readAs);
});

test('two names with one phone are refused at one door, and warned of at two', async () => {
  const { owner, Mac } = await server.fixture();
  const other = await owner.addMachine({ Mac: newMac() });
  const Phone = newPhone();
  const rows = (name, Door) => [
    { Phone, Name: 'Ann Lee', Door: Mac },
    { Phone, Name: name, Door },
  ];
  expect(await importRows(owner, rows('Bo', Mac), DRY)).toMatchObject([
    { status: 'refused', column: 'Phone', Msg: expect.stringContaining('row 3') },
    { status: 'refused', column: 'Phone', Msg: expect.stringContaining('row 2') },
  ]);
  expect((await importRows(owner, rows('Bo', other), DRY)).map(codesOf)).toEqual([
    ['same_contact'],
    ['same_contact'],
  ]);
  expect((await importRows(owner, rows('ann  lee', Mac), DRY)).map(codesOf)).toEqual([[], []]);
});

test("someone else's group is a warning that names them", async () => {
  const { owner, front, back } = await building(server);
  const caretaker = await adminOf(server, owner, [front, back]);
  expect((await read(caretaker, 'Stairway B')).warnings).toEqual([
    { code: 'others_group', column: 'Door', Msg: expect.stringContaining('测试') },
  ]);
  expect(codesOf(await read(owner, 'Stairway B'))).toEqual([]);
});
