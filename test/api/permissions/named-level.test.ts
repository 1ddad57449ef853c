import { sharedServer } from '../../support/server';
import { DAY, fromNow, HOUR } from '../../support/wait';

const server = sharedServer();

const TOMORROW = { StartTime: fromNow(DAY), EndTime: fromNow(2 * DAY) };
const OVER = { StartTime: fromNow(-3 * HOUR), EndTime: fromNow(-HOUR) };
const MONDAYS = { Schedule: [{ Days: [1], From: '09:00', To: '10:00' }] };

test.each([
  ['an administrator whose newest record has ended is demoted', [[2], [4, OVER]], [3], [3, 3]],
  ["a revoked administrator's guest pass brings nothing back", [[2], [5]], [4, TOMORROW], [5, 4]],
  ['nor does a pass by schedule', [[2], [5]], [4, MONDAYS], [5, 4]],
  ['a hidden administrator stays a guest outside the window', [[2], [4]], [3, TOMORROW], [4, 3]],
  ['a single use does not uncover endless ones', [[3], [4, { MaxUses: 1 }]], [3, TOMORROW], [5, 3]],
  ['a promotion for a day leaves the standing access', [[3], [4, TOMORROW]], [2], [3, 2]],
  ["an additive record's own level reaches the older ones", [[2], [4, { Additive: true }]], [4], [4, 4]],
  ["an ordinary record's own level does not", [[2], [4, TOMORROW]], [4], [2, 4]],
  [
    'a hidden additive record does not come back',
    [[4], [3, { Additive: true }], [5]],
    [3, TOMORROW],
    [5, 5, 3],
  ],
])('%s', async (_, history, edit, levels) => {
  const { owner, guest, Mac } = await server.fixture();
  for (const grant of history) await owner.grant(guest, Mac, ...grant);
  await owner.update(guest, Mac, ...edit);
  expect((await guest.records()).map(({ Permission }) => Permission)).toEqual(levels);
});

test.each([
  [false, 2],
  [true, 5],
])(
  'with KeepHidden %s, shortening a record that hid a manager leaves level %i after it',
  async (KeepHidden, level) => {
    const { owner, guest, Mac } = await server.fixture();
    await owner.grant(guest, Mac, 2);
    await owner.grant(guest, Mac, 4);
    await owner.grant(guest, Mac, 3, { Additive: true, StartTime: '2041-1-1 0:00' });
    const { PermissionId } = (await guest.records(Mac))[1];
    await owner.update(guest, Mac, undefined, { PermissionId, EndTime: '2040-1-1 0:00', KeepHidden });
    const levelAt = async (At) => (await guest.call('checkAccess', { Mac, At })).Access.level;
    expect(await Promise.all(['2039', '2040', '2041'].map((year) => levelAt(`${year}-6-1 0:00`)))).toEqual([
      4,
      level,
      Math.min(level, 3),
    ]);
  },
);
