import { sharedServer } from '../../support/server';
import { DAY, fromNow, HOUR } from '../../support/wait';

const server = sharedServer();

const WINDOW = { StartsAt: fromNow(DAY), EndsAt: fromNow(2 * DAY) };

test.each([
  ['StartsAt', 'EndsAt'],
  ['startTime', 'endTime'],
  ['start_time', 'ENDS-AT'],
])('a window sent as %s and %s is a window', async (start, end) => {
  const { owner, guest, Mac } = await server.fixture();
  await owner.grant(guest, Mac, 3, { [start]: WINDOW.StartsAt, [end]: WINDOW.EndsAt });
  expect(await guest.records()).toMatchObject([WINDOW]);
});

test('a revocation in lower case revokes', async () => {
  const { owner, guest, Mac } = await server.fixture();
  await owner.grant(guest, Mac, 3);
  await owner.update(guest, Mac, undefined, { permission: 5 });
  expect(await guest.passcodes(Mac)).toEqual([]);
});

test('the exact name wins if it has a value, and only then', async () => {
  const { owner, guest, Mac } = await server.fixture();
  await owner.grant(guest, Mac, 3, { EndTime: WINDOW.EndsAt, endTime: 'nonsense', permission: 2 });
  await owner.grant(guest, Mac, 4, { StartTime: null, EndTime: '', ...WINDOW });
  expect(await guest.records()).toMatchObject([{ Permission: 3, EndsAt: WINDOW.EndsAt }, WINDOW]);
});

test('a Machine that is sent back erases no passcode, while the exact name still does', async () => {
  const { owner, guest, Mac } = await server.fixture();
  await owner.change(Mac, { ...(await guest.machine(Mac)), machineName: '后门' });
  expect(await owner.machine(Mac)).toMatchObject({ machineName: '后门', userPass: 'user-secret' });
  await owner.change(Mac, { UserPass: '', userPass: 'other' });
  expect(await owner.passcodes(Mac)).toEqual(['admin-secret']);
});

test("an invitation that is sent back has both forms of its window, which agree in the machine's zone", async () => {
  const { owner, guest, Mac } = await server.fixture({ TimeZone: 'America/New_York' });
  // The second 01:30 of that night, and seconds that the wall clock does not show.
  const EndsAt = '2030-11-03T06:30:45.000Z';
  const invitation = await owner.invite(Mac, { EndsAt });
  await owner.call('grantPermission', { UserList: { ...invitation, Phone: guest.phone } });
  expect(await guest.records()).toMatchObject([{ Permission: 4, EndsAt }]);
});

test.each([
  [{ permission: 3, PERMISSION: 5 }, 'Permission'],
  [{ endTime: '2030-1-1 8:00', end_time: '2030-1-1 9:00' }, 'EndTime'],
  [{ endTime: '2030-1-1 8:00', EndsAt: '2030-01-01T08:00:00Z' }, 'EndTime'],
  [{ endsAt: '2030-01-01T08:00:00+08:00', EndsAt: '2030-01-01T08:00:00Z' }, 'EndTime'],
  [{ schedule: [] }, 'Schedule'],
  [{ EndTme: WINDOW.EndsAt }, 'EndTime'],
  [{ EmdTine: WINDOW.EndsAt }, 'EndTime'],
  [{ EndAt: WINDOW.EndsAt }, 'EndTime'],
  [{ MaxUse: 1 }, 'MaxUses'],
])('the edit %j is refused for its %s', async (fields, field) => {
  const { owner, guest, Mac } = await server.fixture();
  await owner.grant(guest, Mac, 3);
  const answer = await owner.try('updatePermission', {
    UserPermissionList: { Phone: guest.phone, Mac, ...fields },
  });
  expect(answer).toMatchObject({ ErrorCode: 'invalid_field', Field: `UserPermissionList.${field}` });
});

test.each([
  { money: '1.50', MONEY: 1.5 },
  { endTime: '2030-1-1 8:00', end_time: '2030/01/01 08:00:00' },
  { endsAt: '2030-01-01T08:00:00+08:00', EndsAt: '2030-01-01T00:00:00Z' },
  { EndTime: WINDOW.EndsAt, EndTme: 'its field is there' },
  { EndTme: null, MaxUse: '' },
  { Mony: 'too short a name', EndDate: 'too far off' },
  { Clear: [] },
  { Clear: '' },
  { clear: ['EndsAt', 'max_uses'] },
])('the edit %j is taken', async (fields) => {
  const { owner, guest, Mac } = await server.fixture();
  await owner.grant(guest, Mac, 3);
  expect(await owner.tryUpdate(guest, Mac, 4, fields)).toBe('ok');
});

test("the caller's own fields stay exact", async () => {
  const { owner, guest } = await server.fixture();
  expect(await server.outcome('listMessages', { token: owner.token })).toBe('invalid_token');
  expect(await owner.outcome('listMessages', { userId: guest.id, phone: guest.phone })).toBe('ok');
});

test('a slip refuses its own item of a batch', async () => {
  const { owner, Mac } = await server.fixture();
  const Operations = [
    { mac: Mac, action: 'Use' },
    { Mac, Action: 'Stop', OccuredAt: fromNow(-HOUR) },
  ];
  expect((await owner.call('reportOperations', { Operations })).Results).toEqual([
    { Status: 'recorded' },
    { Status: 'refused', ErrorCode: 'invalid_field', Field: 'Operations[1].OccurredAt' },
  ]);
});

test('a misspelled end beside its object is refused too', async () => {
  const { owner, guest, Mac } = await server.fixture();
  const body = { UserList: { Phone: guest.phone, Mac, Permission: 3 }, EndTme: WINDOW.EndsAt };
  expect(await owner.try('grantPermission', body)).toMatchObject({
    ErrorCode: 'invalid_field',
    Field: 'UserList.EndTime',
  });
});
