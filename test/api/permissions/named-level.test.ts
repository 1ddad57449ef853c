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
