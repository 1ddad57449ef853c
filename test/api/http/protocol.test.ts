import { newMac } from '../../support/client';
import { operations } from '../../support/contract';
import { startServer } from '../../support/server';
import { startGetui } from '../../support/stand-ins';
import { tour, TOUR_SETTINGS } from '../../support/tour';

const WINDOW = { StartTime: '2016-8-3 16:00', EndTime: '2016-8-3 18:00' };

let server, getui;
beforeAll(async () => {
  getui = await startGetui();
  server = await startServer({ ...getui.env, ...TOUR_SETTINGS, TZ: 'America/Denver' });
});

test("every operation succeeds with the contract's example, and in English on request", async () => {
  const called = new Set();
  const step = async (client, id, body) => {
    const answer = await client.call(id, body, { 'accept-language': 'en-GB,zh;q=0.5' });
    expect(answer.Msg ?? 'a file').toMatch(/^[ -~]+$/);
    called.add(id);
    return answer;
  };
  await tour(server, step);
  expect([...called].sort()).toEqual(
    operations
      .filter(({ method }) => method === 'POST')
      .map(({ id }) => id)
      .sort(),
  );
});

test('an application is answered, pushed, approved and listed, each with its own form of time', async () => {
  const { owner, guest, Mac } = await server.fixture();
  const { Msg, ApplyDetail } = await guest.call('applyForPermission', {
    ApplyDetail: { Mac, Permission: 3, Reason: '借用', Money: 8.5, ...WINDOW },
  });
  const instants = { StartsAt: '2016-08-03T08:00:00.000Z', EndsAt: '2016-08-03T10:00:00.000Z' };
  expect(Msg).toBe('申请成功!');
  expect(ApplyDetail).toMatchObject({
    startTime: '2016-08-03 16:00',
    endTime: '2016-08-03 18:00',
    statusCode: 0,
    money: 8.5,
    ...instants,
  });
  expect(await getui.next(owner.cid, 'applyPermission')).toMatchObject({
    UserId: guest.id,
    UserName: '测试',
    Phone: guest.phone,
    ShenQingId: ApplyDetail.id,
    ApplyDetail: { Mac, Permission: 3, Reason: '借用', Money: 8.5, ...WINDOW, ...instants },
  });
  expect((await owner.call('listPendingApplications')).Request).toMatchObject([
    { ...ApplyDetail, User: { phone: guest.phone } },
  ]);

  expect(await owner.decide(ApplyDetail.id, 1)).toBe('ok');
  expect(await getui.next(guest.cid, 'updateShenQingStatus')).toMatchObject({
    Status: 1,
    Machine: { macAddress: Mac, adminPass: '', userPass: '' },
  });
  expect((await guest.call('listMyApplications')).Applyings).toMatchObject([
    { statusCode: 1, mac: Mac, machineName: '前门' },
  ]);
  expect((await owner.call('listPendingApplications')).Request).toEqual([]);
  expect(await guest.records()).toMatchObject([
    {
      StartTime: 'Wed, 03 Aug 2016 16:00:00 GMT',
      EndTime: 'Wed, 03 Aug 2016 18:00:00 GMT',
      Active: false,
      Money: 8.5,
      ...instants,
    },
  ]);
});

test("a push pads a time that was not in the app's form", async () => {
  const { owner, guest, Mac } = await server.fixture();
  await owner.grant(guest, Mac, 3, { StartTime: '2016/8/3 6:00' });
  expect(await getui.next(guest.cid, 'addUserPermission')).toMatchObject({
    StartTime: '2016-08-03 06:00',
    EndTime: null,
  });
});

test("windows follow the machine's zone, and a new zone keeps every instant", async () => {
  const { owner, guest, Mac } = await server.fixture({ TimeZone: 'america/new_york' });
  await owner.grant(guest, Mac, 3, { StartTime: '2030-3-10 2:30', EndTime: '2030-11-3 1:30' });
  const instants = { StartsAt: '2030-03-10T07:30:00.000Z', EndsAt: '2030-11-03T05:30:00.000Z' };
  expect(await guest.records()).toMatchObject([
    { StartTime: 'Sun, 10 Mar 2030 03:30:00 GMT', Machine: { timeZone: 'America/New_York' }, ...instants },
  ]);
  await owner.change(Mac, { TimeZone: 'Asia/Tokyo' });
  expect(await guest.records()).toMatchObject([{ StartTime: 'Sun, 10 Mar 2030 16:30:00 GMT', ...instants }]);
  await owner.update(guest, Mac, 3, { EndTime: '9999-12-31 23:59' });
  expect(await guest.records()).toMatchObject([{ EndTime: 'Fri, 31 Dec 9999 23:59:00 GMT' }]);
});

test('each route refuses in its own words', async () => {
  const { owner, guest, Mac } = await server.fixture();
  const X = newMac();
  const cases = [
    [guest, 'addMachine', { Machines: { Mac, MachineName: 'm' } }, '操作失败,改机器已被添加!'],
    [guest, 'applyForPermission', { ApplyDetail: { Mac: X, Permission: 3 } }, `MacAddress ${X} does't exist`],
    [
      owner,
      'grantPermission',
      { UserList: { Mac, Permission: 3, Phone: '119', UserId: guest.id } },
      "User phone=119 does't exist",
    ],
    [
      owner,
      'grantPermission',
      { UserList: { Mac, Permission: 3, UserId: 2e9 } },
      "User id=2000000000 does't exist",
    ],
    [
      owner,
      'updatePermission',
      { UserPermissionList: { Mac, Permission: 3, UserId: guest.id } },
      `User ${guest.id} don't use machine ${Mac}`,
    ],
    [owner, 'reportOperation', { Mac, Action: 'sss' }, '无效的action "sss"'],
    [owner, 'reportUse', { Mac: X }, `MacAddress ${X} does't exist`],
    [owner, 'listMachineLog', { MacList: [{ Mac: X }] }, `MacAddress ${X} does't exist`],
    [owner, 'listMachinePermissions', { MacList: [{ Mac: X }] }, `操作失败,机器${X}不存在!`],
    [guest, 'listMachinePermissions', { MacList: [{ Mac }] }, `操作失败,您不是机器${Mac}的管理员!`],
    [owner, 'listUserLog', { UserList: [{ UserId: 2e9 }] }, '操作失败,用户id=2000000000不存在!'],
    [owner, 'deleteMachines', { Machines: [{ Mac: X }] }, `操作失败,机器${X}不存在!`],
    [owner, 'getUser', { UserList: { Phone: '119', UserId: 2e9 } }, '操作失败,用户id=2000000000不存在!'],
    [owner, 'getMachine', { MacList: { Mac: X } }, `操作失败,机器mac=${X}不存在!`],
    [guest, 'listMyPermissions', { MacList: [{ Mac }] }, `操作失败,无法查看机器${Mac}!`],
    [owner, 'decideApplication', { ShenQingId: 2e9, Status: 1 }, '操作失败,申请ShenQingId=2000000000不存在!'],
  ];
  for (const [caller, id, body, Msg] of cases) {
    expect([id, (await caller.try(id, body)).Msg]).toEqual([id, Msg]);
    expect((await caller.try(id, body, { 'accept-language': 'en' })).Msg).toMatch(/^[ -~]+$/);
  }
});

test("a deleted machine's history leaves every answer, and its MAC starts clean", async () => {
  const { owner, guest, Mac } = await server.fixture({ HourlyRate: 1 });
  await owner.grant(guest, Mac, 3, { Money: 5 });
  const [application, invitation] = [await guest.apply(Mac), await owner.invite(Mac)];
  await guest.report(Mac);
  const theirs = await guest.addMachine();
  expect(await owner.outcome('deleteMachines', { Machines: [{ Mac }, { Mac: theirs }] })).toBe('not_owner');
  expect(await owner.log(Mac)).toHaveLength(1);

  await owner.call('deleteMachines', { Machines: { Mac: 'all' } });
  const All = { MacList: [{ Mac: 'All' }], UserList: [{ UserId: 'All' }] };
  for (const id of [
    'listMyApplications',
    'listPendingApplications',
    'listMyPermissions',
    'listMachineLog',
    'listUserLog',
    'listMyUsage',
    'listAuditLog',
  ]) {
    for (const caller of [owner, guest]) expect((await caller.call(id, All)).text).not.toContain(Mac);
  }
  expect((await owner.call('listMessages')).Messages).toMatchObject([
    { payload: { Action: 'accessChanged', Mac } },
  ]);
  expect((await guest.call('listMessages')).Messages).toMatchObject([{ payload: { Mac, Permission: 5 } }]);
  expect(await owner.decide(application, 1)).toBe('application_not_found');
  expect(await guest.accept(invitation)).toBe('invitation_not_found');
  expect(await server.sql('SELECT id FROM log_entries WHERE userId = ?', guest.id)).toHaveLength(1);

  await guest.addMachine({ Mac });
  expect(await guest.log(Mac)).toEqual([]);
  expect(await owner.passcodes(Mac)).toEqual([]);
  expect(await guest.balance(Mac)).toBe(0);
});

test("a user's log holds the caller's own entries, and others' only on machines that the caller manages", async () => {
  const { owner, guest, Mac } = await server.fixture();
  const theirs = await guest.addMachine();
  await owner.grant(guest, Mac, 3);
  await guest.grant(owner, theirs, 3);
  for (const [user, mac] of [
    [guest, Mac],
    [guest, theirs],
    [owner, theirs],
    [owner, Mac],
  ])
    await user.report(mac);
  const read = async (UserList) =>
    (await owner.call('listUserLog', { UserList })).UserLog.map(({ User, Machine }) => [
      User.id,
      Machine.macAddress,
    ]);
  const visible = [
    [guest.id, Mac],
    [owner.id, theirs],
    [owner.id, Mac],
  ];
  expect(await read([{ UserId: 'ALL' }])).toEqual(visible);
  expect(await read([{ UserId: owner.id }, { Phone: guest.phone, UserId: 2e9 }])).toEqual(visible);
  expect(await read({ UserId: guest.id })).toEqual(visible.slice(0, 1));
  expect(await read({ UserId: owner.id })).toEqual(visible.slice(1));
});

test('pages lead from the newest entries to the oldest, over several machines and wide gaps in the ids', async () => {
  const { owner, Mac } = await server.fixture();
  const second = await owner.addMachine();
  for (let i = 0; i < 7; i++) {
    await owner.report(i % 3 ? Mac : second);
    await server.sql('UPDATE log_entries SET id = id + 50000 WHERE id = ?', (await owner.log()).at(-1).id);
  }
  for (const [which, sizes] of [
    ['All', [3, 3, 1]],
    [Mac, [3, 1]],
  ]) {
    const pages = [];
    let Cursor;
    do {
      const page = await owner.call('listMachineLog', { MacList: [{ Mac: which }], Limit: 3, Cursor });
      pages.push(page.MachineLog.map(({ id }) => id));
      Cursor = page.NextCursor;
    } while (Cursor);
    expect(pages.map(({ length }) => length)).toEqual(sizes);
    expect(pages.reverse().flat()).toEqual(
      (await owner.log(which)).map(({ id }) => id).sort((a, b) => a - b),
    );
  }
});

test('a page is the newest entries also where one machine has a long, old run of them', async () => {
  const { owner, Mac } = await server.fixture();
  const [busy, quiet] = [await owner.addMachine(), await owner.addMachine()];
  const burst = (mac) =>
    owner.call('reportOperations', { Operations: Array(500).fill({ Mac: mac, Action: 'Use' }) });
  for (const mac of [quiet, busy, busy, Mac, Mac]) await burst(mac);
  const ids = (await server.sql('SELECT id FROM log_entries WHERE userId = ? ORDER BY id', owner.id)).map(
    ({ id }) => id,
  );
  await server.sql('UPDATE log_entries SET id = id + 50000 WHERE id = ?', ids.pop());
  const { MachineLog } = await owner.call('listMachineLog', { MacList: [{ Mac: 'All' }], Limit: 50 });
  expect(MachineLog.slice(0, -1).map(({ id }) => id)).toEqual(ids.slice(-49));
});
