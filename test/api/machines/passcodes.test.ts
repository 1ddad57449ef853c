import { sharedServer } from '../../support/server';
import { DAY, fromNow, HOUR, MINUTE } from '../../support/wait';

const server = sharedServer();

const isDue = async (user, Mac) => (await user.machine(Mac)).passcodeChangeDue;
const alerts = async (user) => (await user.messages('passcodeChangeDue')).length;

test.each([
  ['revoked', 3, {}, ({ owner, guest, Mac }) => owner.update(guest, Mac, 5), true],
  ['demoted from managing', 2, {}, ({ owner, guest, Mac }) => owner.update(guest, Mac, 3), true],
  ['used up', 4, { MaxUses: 1 }, ({ guest, Mac }) => guest.report(Mac), true],
  [
    'left without credit by a new rate',
    3,
    {},
    ({ owner, Mac }) => owner.change(Mac, { HourlyRate: 1 }),
    true,
  ],
  [
    'cancelled within the lead time',
    3,
    { StartTime: fromNow(20 * MINUTE) },
    ({ owner, guest, Mac }) => owner.update(guest, Mac, 5),
    true,
  ],
  [
    'cancelled before they could have it',
    3,
    { StartTime: fromNow(DAY) },
    ({ owner, guest, Mac }) => owner.update(guest, Mac, 5),
    false,
  ],
  ['given a window in the past', 3, { EndTime: fromNow(-HOUR) }, () => undefined, false],
  ['demoted from user to guest', 3, {}, ({ owner, guest, Mac }) => owner.update(guest, Mac, 4), false],
  [
    'suspended for an hour',
    3,
    {},
    ({ owner, guest, Mac }) => owner.grant(guest, Mac, 5, { EndTime: fromNow(HOUR) }),
    false,
  ],
  [
    'put on a schedule',
    3,
    {},
    ({ owner, guest, Mac }) =>
      owner.update(guest, Mac, 3, { Schedule: [{ Days: [1], From: '03:00', To: '03:01' }] }),
    false,
  ],
])('someone %s', async (_, level, terms, act, expected) => {
  const fixture = await server.fixture();
  const { owner, guest, Mac } = fixture;
  await owner.grant(guest, Mac, level, terms);
  await act(fixture);
  expect(await isDue(owner, Mac)).toEqual(expected);
  expect(await alerts(owner)).toEqual(Number(expected));
});

test('each passcode is settled by its own change, and those who may still have it are told', async () => {
  const { owner, guest: former, Mac } = await server.fixture();
  const [tenant, other] = [await server.user(), await server.user()];
  await owner.grant(former, Mac, 2);
  for (const user of [tenant, other]) await owner.grant(user, Mac, 3);
  for (const user of [former, other]) await owner.update(user, Mac, 5);
  const dueAfter = async (fields) => (await owner.change(Mac, fields)).Machine.passcodeChangeDue;
  expect(await dueAfter({ AdminPass: 'admin-secret', UserPass: 'user-secret' })).toBe(true);
  expect(await dueAfter({ UserPass: 'second' })).toBe(true);
  expect(await dueAfter({ AdminPass: 'second' })).toBe(false);
  const told = async (user) => (await user.messages('passcodeChanged')).length;
  expect(await told(owner)).toBe(2);
  expect(await told(tenant)).toBe(1);
  expect(await told(former)).toBe(0);
  expect(await alerts(owner)).toBe(1);

  await owner.update(tenant, Mac, 5);
  expect(await isDue(owner, Mac)).toBe(true);
  expect(await alerts(owner)).toBe(2);
  await owner.update(tenant, Mac, 3);
  expect(await isDue(owner, Mac)).toBe(false);
});

test('a machine without passcodes has none to change', async () => {
  const { owner, guest, Mac } = await server.fixture({ AdminPass: undefined, UserPass: undefined });
  await owner.grant(guest, Mac, 2);
  await owner.update(guest, Mac, 5);
  expect(await isDue(owner, Mac)).toBe(false);
});
