import { adminOf, building } from '../../support/buildings';
import { PASSWORD } from '../../support/client';
import { operation } from '../../support/contract';
import { latchkey } from '../../support/process';
import { startServer } from '../../support/server';
import { tour, TOUR_SETTINGS } from '../../support/tour';
import { fromNow, HOUR } from '../../support/wait';

let server;
beforeAll(async () => {
  server = await startServer(TOUR_SETTINGS);
});

const actions = async () =>
  (await server.sql('SELECT action FROM audit_entries ORDER BY id')).map(({ action }) => action);

test("every operation that changes a machine's access leaves an entry, and none when it is refused", async () => {
  const stranger = await server.user();
  const left = {};
  const step = async (client, id, body) => {
    const { length } = await actions();
    const concernsMachine = operation(id)['x-failures'].some((code) =>
      /^(not_manager|not_owner|application_not_found)$/.test(code),
    );
    if (concernsMachine && operation(id)['x-changes'])
      expect([id, (await stranger.try(id, body)).http]).toEqual([id, 400]);
    expect(await actions()).toHaveLength(length);
    const answer = await client.call(id, body);
    const added = (await actions()).slice(length);
    if (added.length > 0) left[id] = added;
    return answer;
  };
  await tour(server, step);
  expect(left).toEqual({
    addMachine: ['machine.added', 'permission.granted'],
    updateMachine: ['machine.changed'],
    applyForPermission: ['application.created'],
    withdrawApplication: ['application.decided'],
    decideApplication: ['application.decided', 'permission.granted'],
    adjustCredit: ['credit.adjusted'],
    createInvitation: ['invitation.created'],
    acceptInvitation: ['invitation.accepted', 'permission.granted'],
    endUse: ['use.ended'],
    addGroupMembers: ['group.joined', 'permission.granted'],
    updateGroup: ['permission.changed'],
    removeGroupMembers: ['group.left', 'permission.changed'],
    giveUpAccess: Array(3).fill('permission.changed'),
    revokeInvitation: ['invitation.revoked'],
    grantPermission: ['permission.granted'],
    updatePermission: Array(4).fill('permission.changed'),
    linkDevice: ['device.linked'],
    unlinkDevice: ['device.unlinked'],
    deleteGateway: ['device.unlinked'],
    createPass: ['permission.granted'],
    updatePass: ['permission.changed'],
    endPass: ['permission.changed'],
    closeMachine: ['hold.created'],
    reserveMachine: ['hold.created'],
    endHold: ['hold.ended'],
    addCalendar: ['calendar.added', 'permission.granted'],
    updateCalendar: ['permission.changed', 'calendar.changed'],
    deleteCalendar: ['permission.changed', 'calendar.deleted'],
    revokeAccess: ['application.decided'],
    transferMachine: ['permission.granted', 'machine.transferred', 'permission.changed', 'hold.ended'],
    deleteMachines: ['machine.deleted'],
  });
});

test('an entry says who changed what for whom, and that a passcode changed but not to what', async () => {
  const { owner, guest, Mac } = await server.fixture();
  await guest.accept(await owner.invite(Mac, { Permission: 3 }));
  await owner.update(guest, Mac, 4);
  await owner.change(Mac, { UserPass: 'new-secret', MachineName: '后门' });
  await guest.call('deleteAccount', { Password: PASSWORD });
  const entries = (await owner.audit(Mac)).slice(-4);
  expect(entries).toMatchObject([
    { action: 'permission.granted', Actor: { id: owner.id }, User: { id: guest.id }, before: null },
    { action: 'permission.changed', before: { Permission: 3 }, after: { Permission: 4 } },
    {
      action: 'machine.changed',
      User: null,
      before: { MachineName: '前门' },
      after: { MachineName: '后门', UserPassChanged: true },
    },
    { action: 'permission.changed', Actor: { id: guest.id, userName: '' }, after: { Permission: 5 } },
  ]);
  expect(JSON.stringify(entries.map(({ before, after }) => [before, after]))).not.toContain('-secret');
});

test("the operator's changes have no actor", async () => {
  const { owner, guest, Mac } = await server.fixture();
  await latchkey(['machine', 'grant-manufacturer', Mac, guest.id], server.env);
  expect((await owner.audit(Mac)).at(-1)).toMatchObject({
    Actor: null,
    User: { id: guest.id },
    after: { Permission: 0 },
  });
});

test('ending a use is there, with the time that was given and the change in money', async () => {
  const { owner, guest, Mac } = await server.fixture({ HourlyRate: 6 });
  await owner.grant(guest, Mac, 3, { Money: 20 });
  const start = Date.now() - 2 * HOUR;
  await guest.report(Mac, 'Use', { OccurredAt: new Date(start).toISOString() });
  const OccurredAt = new Date(start + HOUR).toISOString();
  await owner.call('endUse', { Mac, UserList: { UserId: guest.id }, OccurredAt });
  expect((await owner.audit(Mac)).at(-1)).toMatchObject({
    action: 'use.ended',
    Actor: { id: owner.id },
    User: { id: guest.id },
    before: { Balance: 20 },
    after: { OccurredAt, Amount: -6, Balance: 14 },
  });
});

test.each([
  ['a removal', ({ owner, guest, GroupId }) => owner.removeMember(GroupId, guest)],
  ["the group's deletion", ({ owner, GroupId }) => owner.call('deleteGroup', { GroupId })],
  ["the account's deletion", ({ guest }) => guest.call('deleteAccount', { Password: PASSWORD })],
])('joining a group, and leaving it by %s, are there for each of its doors', async (_, leave) => {
  const world = await building(server);
  const { owner, guest, front, back, GroupId } = world;
  await leave(world);
  for (const Mac of [front, back])
    expect((await owner.audit(Mac)).filter(({ action }) => action.startsWith('group.'))).toMatchObject([
      { action: 'group.joined', Actor: { id: owner.id }, User: { id: guest.id }, after: { GroupId } },
      { action: 'group.left', User: { id: guest.id }, before: { GroupId } },
    ]);
});

test('Actions keeps the entries that it names, page by page and beside the other filters', async () => {
  const { owner, guest, Mac } = await server.fixture();
  const scrapped = await owner.addMachine();
  await owner.grant(guest, Mac, 3);
  await owner.change(Mac, { MachineName: 'Side door' });
  await owner.call('deleteMachines', { Machines: { Mac: scrapped } });
  const list = (Actions, more) =>
    owner.call('listAuditLog', { MacList: { Mac: 'All' }, IncludeFormer: true, Actions, ...more });
  const found = async (...request) => (await list(...request)).AuditLog.map(({ action }) => action);
  const sought = ['machine.deleted', 'machine.added', 'machine.changed'];

  expect(await found(sought)).toEqual(['machine.added', 'machine.changed', 'machine.deleted']);
  const { NextCursor: Cursor } = await list(sought, { Limit: 2 });
  expect(await found(sought, { Limit: 2, Cursor })).toEqual(['machine.added']);
  expect(await found(['machine.changed'], { From: fromNow(-HOUR) })).toEqual(['machine.changed']);
  expect(await found(['machine.changed'], { From: fromNow(HOUR) })).toEqual([]);
  expect(await found([...sought, 'permission.granted'], { UserList: { UserId: guest.id } })).toEqual([
    'permission.granted',
  ]);
  expect(await found([])).toEqual(await found(undefined));
  expect(await owner.try('listAuditLog', { MacList: { Mac }, Actions: ['machine.delete'] })).toMatchObject({
    ErrorCode: 'invalid_field',
    Field: 'Actions',
  });
});

test('with IncludeFormer, a former owner sees the one entry in which each machine left them', async () => {
  const { owner, guest: heir, Mac: sold } = await server.fixture();
  const scrapped = await owner.addMachine();
  const admin = await adminOf(server, owner, [sold, scrapped]);
  await owner.call('transferMachine', { Mac: sold, UserList: { UserId: heir.id }, KeepUsers: false });
  await owner.call('deleteMachines', { Machines: { Mac: scrapped } });
  await heir.change(sold, { UserPass: 'new-secret' });
  const former = (user, more) =>
    user.call('listAuditLog', { MacList: { Mac: 'All' }, IncludeFormer: true, ...more });

  const answer = await former(owner);

  expect(answer.AuditLog).toMatchObject([
    { action: 'machine.transferred', Machine: { macAddress: sold }, User: { id: heir.id } },
    { action: 'machine.deleted', Machine: { macAddress: scrapped } },
  ]);
  expect(answer.text).not.toContain('secret');
  expect((await former(owner, { From: fromNow(HOUR) })).AuditLog).toEqual([]);
  expect((await former(owner, { UserList: { UserId: heir.id } })).AuditLog).toHaveLength(1);
  expect(await owner.audit()).toEqual([]);
  expect((await former(admin)).AuditLog).toEqual([]);
  await heir.grant(owner, sold, 2);
  expect(
    (await former(owner)).AuditLog.filter(({ action }) => action === 'machine.transferred'),
  ).toHaveLength(1);
});
