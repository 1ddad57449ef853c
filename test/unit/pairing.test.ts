import { pairReadings, price } from '../../src/logs/usage/pairing';

const MINUTE = 60_000;

/** `U0 S30` is a Use at minute 0 and a Stop at minute 30, at 6.00 an hour with a maximum of 60. */
const pair = (text) =>
  pairReadings(
    text.split(' ').map((word, id) => ({
      id,
      isStop: word[0] === 'S',
      at: Number(word.slice(1)) * MINUTE,
      rateCents: 600,
      maxUseMinutes: 60,
    })),
  ).map(
    ({ startedAt, endsAt, stopped, costCents }) =>
      `${startedAt / MINUTE}-${endsAt / MINUTE} ${stopped ? 'stop' : 'limit'} ${costCents}`,
  );

test.each([
  ['S30 U0', ['0-30 stop 300']],
  ['U0 U10 S30 S40', ['0-30 stop 300']],
  ['U0 S61', ['0-60 limit 600']],
  ['U0 S60', ['0-60 stop 600']],
  ['S5 U5', ['5-5 stop 0']],
  ['U0 S30 U30 S40', ['0-30 stop 300']],
  ['U0 U60 S70', ['0-60 limit 600', '60-70 stop 100']],
  ['S1', []],
])('%s gives %j', (reports, uses) => {
  expect(pair(reports)).toEqual(uses);
});

test('a price rounds half up, and is exact at the largest rate', () => {
  expect(price(2999, 600)).toBe(0);
  expect(price(3000, 600)).toBe(1);
  expect(price(9000, 600)).toBe(2);
  expect(price(525_600 * MINUTE, 99_999_999_999)).toBe(875_999_999_991_240);
});
