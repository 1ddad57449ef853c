import { assertFits } from '../../src/permissions/groups/group-store';
import { encodeSchedule } from '../../src/platform/values/schedule';

const withRanges = (count) => ({
  schedule: encodeSchedule(Array(count).fill({ Days: [1], From: '09:00', To: '10:00' })),
});

test.each([
  [7, 200, 100],
  [28, 50, 100],
])('a schedule of %i ranges allows %i machines with %i members, and no more', (ranges, machines, members) => {
  expect(() => assertFits(withRanges(ranges), machines, members)).not.toThrow();
  expect(() => assertFits(withRanges(ranges), machines, members + 1)).toThrow(
    `at most ${machines * members} pairs`,
  );
});
