import { sharedServer } from '../../support/server';
import { DAY, fromNow, HOUR } from '../../support/wait';

const server = sharedServer();

const lastDrop = async (user) => (await user.call('listMessages')).Messages.at(-1).payload.DropPasscode;

test.each([
  ['a grant at level 5', true, ({ owner, guest, Mac }) => owner.grant(guest, Mac, 5)],
  ['an edit to level 5', true, ({ owner, guest, Mac }) => owner.update(guest, Mac, 5)],
  [
    'an end in the past',
    true,
    ({ owner, guest, Mac }) => owner.update(guest, Mac, 3, { EndTime: fromNow(-HOUR) }),
  ],
  [
    'a later start',
    true,
    ({ owner, guest, Mac }) => owner.update(guest, Mac, 3, { StartTime: fromNow(DAY) }),
  ],
  ['giving up', true, ({ guest, Mac }) => guest.call('giveUpAccess', { Mac })],
  ['a deletion', true, ({ owner, Mac }) => owner.call('deleteMachines', { Machines: [{ Mac }] })],
  [
    'an end tomorrow',
    undefined,
    ({ owner, guest, Mac }) => owner.update(guest, Mac, 3, { EndTime: fromNow(DAY) }),
  ],
  [
    'a closure tomorrow',
    undefined,
    ({ owner, guest, Mac }) =>
      owner.grant(guest, Mac, 5, { StartTime: fromNow(DAY), EndTime: fromNow(2 * DAY) }),
  ],
])('after %s, DropPasscode is %s', async (_, expected, change) => {
  const fixture = await server.fixture();
  await fixture.owner.grant(fixture.guest, fixture.Mac, 3);
  await change(fixture);
  expect(await lastDrop(fixture.guest)).toBe(expected);
});

test('a key that has yet to begin drops nothing', async () => {
  const { owner, guest, Mac } = await server.fixture();
  await owner.grant(guest, Mac, 3, { StartTime: fromNow(DAY) });
  expect(await lastDrop(guest)).toBeUndefined();
});

test('leaving a group drops the passcode, unless the user has another key', async () => {
  const { owner, guest, Mac } = await server.fixture();
  const other = await server.user();
  await owner.grant(other, Mac, 3);
  const GroupId = await owner.group([Mac]);
  await owner.call('addGroupMembers', { GroupId, Members: [{ Phone: guest.phone }, { Phone: other.phone }] });
  await owner.call('deleteGroup', { GroupId });
  expect([await lastDrop(guest), await lastDrop(other)]).toEqual([true, undefined]);
});
