import { rented } from '../../support/rented';
import { sharedServer } from '../../support/server';
import { DAY, fromNow, HOUR } from '../../support/wait';

const server = sharedServer();

const [EARLIER, PAST, SOON, LATER] = [-2 * HOUR, -HOUR, HOUR, 400 * DAY].map(fromNow);
const check = async (user, Mac, more) => (await user.call('checkAccess', { Mac, ...more })).Access;
const nothing = () => undefined;
const revokeOldest = async ({ owner, guest, Mac }) =>
  owner.update(guest, Mac, 5, { PermissionId: (await guest.records(Mac))[0].PermissionId });

test.each([
  ['no_record', [], nothing, null],
  ['record', [[3]], nothing, null],
  [
    'record',
    [
      [3, { EndTime: SOON }],
      [4, { StartTime: SOON, EndTime: LATER }],
    ],
    nothing,
    LATER,
  ],
  ['not_started', [[3, { StartTime: LATER }]], nothing, LATER],
  ['not_started', [[5], [3, { StartTime: SOON }]], nothing, SOON],
  ['ended', [[3, { EndTime: PAST }]], nothing, null],
  [
    'ended',
    [
      [3, { EndTime: PAST }],
      [5, { StartTime: EARLIER, EndTime: PAST }],
    ],
    nothing,
    null,
  ],
  ['ended', [[3]], ({ guest, Mac }) => guest.call('giveUpAccess', { Mac }), null],
  [
    'revoked',
    [
      [3, { StartTime: LATER }],
      [5, { StartTime: SOON }],
    ],
    nothing,
    null,
  ],
  ['revoked', [[3]], ({ owner, guest, Mac }) => owner.update(guest, Mac, 5), null],
  ['revoked', [[3], [4, { EndTime: PAST }]], revokeOldest, null],
  [
    'ended',
    [[3], [4, { EndTime: PAST }]],
    (fixture) =>
      revokeOldest(fixture).then(() => fixture.owner.grant(fixture.guest, fixture.Mac, 3, { EndTime: PAST })),
    null,
  ],
  ['revoked', [[3], [6, { EndTime: SOON }]], nothing, SOON],
  ['no_uses_left', [[4, { MaxUses: 1 }]], ({ guest, Mac }) => guest.report(Mac), null],
  ['no_uses_left', [[4, { MaxUses: 1, Additive: true }]], ({ guest, Mac }) => guest.report(Mac), null],
  ['no_credit', [[3]], ({ owner, Mac }) => owner.change(Mac, { HourlyRate: 1 }), null],
])('%s, for %j', async (because, grants, act, changesAt) => {
  const fixture = await server.fixture();
  const { owner, guest, Mac } = fixture;
  for (const [level, terms] of grants) await owner.grant(guest, Mac, level, terms);
  await act(fixture);
  const allowed = because === 'record';
  const own = await check(guest, Mac);
  expect(own).toMatchObject({ allowed, level: allowed ? 3 : 5, because, changesAt });
  expect(await check(owner, Mac, { UserList: { Phone: guest.phone } })).toEqual(own);
  expect(await check(guest, Mac, { UserList: { UserId: guest.id } })).toEqual(own);
});

test("a schedule is read on the machine's clock, at any time", async () => {
  const { owner, guest, Mac } = await server.fixture({ TimeZone: 'Europe/Berlin' });
  await owner.grant(guest, Mac, 4, { Schedule: [{ Days: [1], From: '09:00', To: '10:00' }] });
  const [{ PermissionId }] = await guest.records(Mac);
  expect(await check(guest, Mac, { At: '2030-3-25 9:30' })).toEqual({
    allowed: true,
    level: 4,
    because: 'record',
    permissionId: PermissionId,
    changesAt: '2030-03-25T09:00:00.000Z',
  });
  expect(await check(guest, Mac, { At: '2030-3-25 10:00' })).toEqual({
    allowed: false,
    level: 5,
    because: 'outside_schedule',
    permissionId: null,
    changesAt: '2030-04-01T07:00:00.000Z',
  });
  expect(await check(owner, Mac)).toMatchObject({
    allowed: true,
    level: 1,
    because: 'owner',
    changesAt: null,
  });
});

test('credit runs out when the use that takes the last of it ends, be that ahead or behind', async () => {
  const { guest, Mac, use } = await rented(server);
  await use(300);
  await use(10);
  const endOfLast = async () =>
    new Date(Date.parse((await guest.usage(Mac))[1].startedAt) + HOUR).toISOString();
  expect(await check(guest, Mac)).toMatchObject({ allowed: true, changesAt: await endOfLast() });
  await use(200);
  const [, , { endedAt }] = await guest.usage(Mac);
  expect(await check(guest, Mac)).toMatchObject({ because: 'no_credit', changesAt: null });
  expect(await check(guest, Mac, { At: fromNow(-DAY) })).toMatchObject({ allowed: true, changesAt: endedAt });
});

test('only a manager learns that nobody has a phone', async () => {
  const { owner, guest, Mac } = await server.fixture();
  const ask = (user) => user.outcome('checkAccess', { Mac, UserList: { Phone: '100' } });
  expect([await ask(owner), await ask(guest)]).toEqual(['user_not_found', 'not_manager']);
});
