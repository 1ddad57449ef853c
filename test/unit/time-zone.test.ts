import { Temporal } from 'temporal-polyfill';
import { toInstant, toWallClock } from '../../src/platform/values/time-zone';
import { HOUR } from '../support/wait';

function* changesOf(zone) {
  let at = Temporal.Instant.from('2011-01-01T00:00Z').toZonedDateTimeISO(zone);
  while ((at = at.getTimeZoneTransition('next')) && at.year < 2031) yield at.epochMilliseconds;
}

// Half-hour and two-hour changes, changes at midnight, two in five weeks, and a day that was left out.
test.each([
  'America/New_York',
  'Australia/Lord_Howe',
  'Antarctica/Troll',
  'America/Santiago',
  'Africa/Casablanca',
  'Pacific/Apia',
])('around each change of clocks in %s, both conversions agree with Temporal', (zone) => {
  const times = [...changesOf(zone)].flatMap((change) =>
    [-25, -11, -5, -4, -3.5, -3, -2.5, -1, -0.5, 0, 0.5, 1, 1.5, 2, 2.5, 3, 10.5, 11, 14, 25].flatMap(
      (hours) => [change + hours * HOUR - 1, change + hours * HOUR],
    ),
  );
  const zoned = (time, where) => Temporal.Instant.fromEpochMilliseconds(time).toZonedDateTimeISO(where);

  expect(times.length).toBeGreaterThan(400);
  expect(times.map((time) => toWallClock(time, zone))).toEqual(
    times.map((time) => time + zoned(time, zone).offsetNanoseconds / 1e6),
  );
  expect(times.map((time) => toInstant(time, zone))).toEqual(
    times.map((time) => zoned(time, 'UTC').toPlainDateTime().toZonedDateTime(zone).epochMilliseconds),
  );
});
