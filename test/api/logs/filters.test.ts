import { sharedServer } from '../../support/server';
import { DAY, fromNow, HOUR, sleep } from '../../support/wait';

const server = sharedServer();
const MacList = [{ Mac: 'All' }];
const day = (ago) => fromNow(-ago * DAY).slice(0, 10);

let owner, guest, lapsed, east, west;
// Five days ago the guest used each machine at 23:00 on its own clock, and reported it today.
beforeAll(async () => {
  ({ owner, guest, Mac: east } = await server.fixture({ TimeZone: 'Asia/Kathmandu', HourlyRate: 2 }));
  [west, lapsed] = [
    await owner.addMachine({ TimeZone: 'America/Phoenix', HourlyRate: 4 }),
    await server.user(),
  ];
  await owner.grant(lapsed, east, 5);
  for (const Mac of [east, west]) {
    await owner.grant(guest, Mac, 3, { Money: 100 });
    await guest.report(Mac, 'Use');
    await guest.report(Mac, 'Use', { OccurredAt: `${day(5)} 23:00` });
    await guest.report(Mac, 'Stop', { OccurredAt: `${day(4)} 00:30` });
  }
  await lapsed.report(east, 'Use', { OccurredAt: `${day(5)} 23:59` });
  await lapsed.report(east, 'Stop', { OccurredAt: `${day(5)} 23:59` });
});

const evening = { From: `${day(5)} 23:00`, To: `${day(4)} 00:30` };
const who = (entries) => entries.map(({ User, Machine }) => [User.id, Machine.macAddress]);

test("the log is filtered by each machine's evening, by user and by Authorized", async () => {
  const log = async (more) => who((await owner.call('listMachineLog', { MacList, ...more })).MachineLog);
  const [guests, lapseds] = [
    [
      [guest.id, east],
      [guest.id, west],
    ],
    Array(2).fill([lapsed.id, east]),
  ];
  expect(await log(evening)).toEqual([...guests, ...lapseds]);
  expect(await log({ ...evening, Authorized: true })).toEqual(guests);
  expect(await log({ ...evening, UserList: { Phone: guest.phone } })).toEqual(guests);
  expect(await log({ From: fromNow(-HOUR) })).toEqual(guests);
  expect(await log({ Authorized: false })).toEqual(lapseds);
  expect(await log({ UserList: [{ UserId: lapsed.id }] })).toEqual(lapseds);
  for (const UserList of [[], {}, { UserId: 'All' }]) expect(await log({ UserList })).toHaveLength(8);
  const userLog = async (user, more) =>
    who((await user.call('listUserLog', { UserList: { UserId: 'All' }, ...more })).UserLog);
  expect(await userLog(guest, evening)).toEqual(guests);
  expect(await userLog(owner, { ...evening, Authorized: false })).toEqual(lapseds);
  expect(await owner.try('listMachineLog', { MacList, From: evening.To, To: evening.From })).toMatchObject({
    Field: 'From',
  });
  expect(await owner.outcome('listMachineLog', { MacList, UserList: { Phone: '100' } })).toBe(
    'user_not_found',
  );
});

test('a filtered log comes in pages', async () => {
  const ids = [];
  let Cursor;
  do {
    const page = await owner.call('listMachineLog', { MacList, ...evening, Limit: 1, Cursor });
    ids.unshift(page.MachineLog[0].id);
    Cursor = page.NextCursor;
  } while (Cursor);
  expect(ids).toEqual(
    (await owner.call('listMachineLog', { MacList, ...evening })).MachineLog.map(({ id }) => id),
  );
});

test('usage and the export take the same filters', async () => {
  const costs = async (user, id, more) =>
    (await user.call(id, { MacList, ...more })).Usage.map(({ cost }) => cost);
  expect(await costs(guest, 'listMyUsage', evening)).toEqual([3, 6]);
  expect(await costs(owner, 'listMachineUsage', evening)).toEqual([3, 6, 0]);
  expect(await costs(owner, 'listMachineUsage', { UserList: { UserId: lapsed.id } })).toEqual([0]);
  const rows = async (more) =>
    (await owner.call('exportMachineLog', { MacList, ...more })).text.trim().split('\n').length - 1;
  expect([
    await rows(evening),
    await rows({ ...evening, UserList: { UserId: guest.id } }),
    await rows({ UserList: { UserId: guest.id } }),
    await rows({ To: fromNow(-9 * DAY) }),
  ]).toEqual([4, 2, 6, 0]);
});

test('the audit log is filtered by time and by whom it concerns', async () => {
  await sleep(5);
  const From = fromNow(0);
  await owner.update(lapsed, east, 6);
  const actions = async (more) =>
    (await owner.call('listAuditLog', { MacList, ...more })).AuditLog.map(({ action }) => action);
  expect(await actions({ From })).toEqual(['permission.changed']);
  expect(await actions({ UserList: { UserId: lapsed.id } })).toEqual([
    'permission.granted',
    'permission.changed',
  ]);
  expect(await actions({ To: From, UserList: { UserId: lapsed.id } })).toEqual(['permission.granted']);
  expect((await guest.call('listAuditLog', { MacList, UserList: { UserId: lapsed.id } })).AuditLog).toEqual(
    [],
  );
});

test("uses are counted by each machine's day, for at most 366 days", async () => {
  expect(
    (await owner.call('getUseCounts', { MacList, From: `${day(6)} 0:00`, To: `${day(3)} 0:00` })).Days,
  ).toEqual([
    { date: day(6), uses: 0, unauthorized: 0, cost: 0 },
    { date: day(5), uses: 3, unauthorized: 1, cost: 9 },
    { date: day(4), uses: 0, unauthorized: 0, cost: 0 },
  ]);
  const { Days } = await owner.call('getUseCounts', {
    MacList: { Mac: east },
    From: fromNow(-HOUR),
    To: fromNow(HOUR),
  });
  expect(Days.filter(({ uses }) => uses)).toMatchObject([{ uses: 1, cost: 0 }]);
  const year = { MacList, From: '2028-1-1 0:00' };
  expect((await owner.call('getUseCounts', { ...year, To: '2029-1-1 0:00' })).Days).toHaveLength(366);
  expect(await owner.try('getUseCounts', { ...year, To: '2029-1-2 0:00' })).toMatchObject({ Field: 'To' });
  expect(await owner.outcome('getUseCounts', year)).toBe('missing_field');
});
