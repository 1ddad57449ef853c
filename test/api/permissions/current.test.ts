// Lists of current access pass over past guests by an index, and must still find everyone else.
import { sharedServer } from '../../support/server';
import { DAY, fromNow, HOUR } from '../../support/wait';

const server = sharedServer();

async function listsWith({ owner, guest, Mac }) {
  const MacList = { Mac };
  const { PermissionDetail } = await owner.call('listMachinePermissions', { MacList, Current: true });
  const { People } = await owner.call('listPeople', { MacList, Current: true });
  const timeline = await owner.call('getTimeline', { Mac, From: fromNow(0), To: fromNow(7 * DAY) });
  const told = (await guest.messages('passcodeChanged')).length;
  await owner.change(Mac, { UserPass: String(Math.random()) });
  const has = (rows) => rows.some(({ User }) => User.id === guest.id);
  return {
    records: has(PermissionDetail),
    people: has(People),
    timeline: has(timeline.People),
    newPasscode: (await guest.messages('passcodeChanged')).length > told,
  };
}

const inAll = (isListed) => ({
  records: isListed,
  people: isListed,
  timeline: isListed,
  newPasscode: isListed,
});

test.each([
  [
    'has ended',
    ({ owner, guest, Mac }) => owner.update(guest, Mac, 4, { EndTime: fromNow(-HOUR) }),
    { Clear: ['EndTime'] },
  ],
  ['is revoked', ({ owner, guest, Mac }) => owner.update(guest, Mac, 5), { Permission: 4 }],
  ['is used up', ({ guest, Mac }) => guest.report(Mac), { MaxUses: 2 }],
  ['is hidden', ({ owner, guest, Mac }) => owner.grant(guest, Mac, 5), { EndTime: fromNow(HOUR) }],
])('a guest whose key %s is left out, and is back after an edit', async (_, end, edit) => {
  const fixture = await server.fixture();
  const { owner, guest, Mac } = fixture;
  await owner.grant(guest, Mac, 4, { MaxUses: 1 });
  expect(await listsWith(fixture)).toEqual(inAll(true));
  await end(fixture);
  expect(await listsWith(fixture)).toEqual(inAll(false));
  expect((await owner.call('listPeople')).Total).toBe(1);
  await owner.update(guest, Mac, undefined, edit);
  expect(await listsWith(fixture)).toEqual(inAll(true));
});
