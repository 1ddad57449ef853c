import { drawDigits, isEasyToGuess } from '../../src/machines/devices/pins/digits';

test.each(['123456', '654321', '7890', '0987', '111111', '1212', '123123', '12341234', '500012'])(
  '%s is easy to guess',
  (digits) => expect(isEasyToGuess(digits)).toBe(true),
);

test('drawn digits keep their leading zeros, and are never easy to guess', () => {
  const drawn = Array.from({ length: 20_000 }, () => drawDigits(4));
  expect(drawn.filter((digits) => !/^\d{4}$/.test(digits) || isEasyToGuess(digits))).toEqual([]);
  expect(new Set(drawn).size).toBeGreaterThan(8000);
});
