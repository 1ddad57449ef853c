import fc from 'fast-check';
import { assertMayChange } from '../../src/access/grant-rules';
import { levelAt, recordInForce } from '../../src/access/in-force';
import {
  accessSpans,
  addsAccess,
  firstWeakerThan,
  firstWithLevel,
  levelsOutside,
  recordsThatGive,
  spanWithLevel,
} from '../../src/access/timeline/timeline';
import { encodeSchedule } from '../../src/platform/values/schedule';

const MINUTE = 60_000;
const DAY_MINUTES = 1440;
const NEW_YORK = 'America/New_York';

const standingOf = (records, timeZone = NEW_YORK, ownerId = 1) => ({
  userId: 2,
  machine: { ownerId, timeZone, hourlyRateCents: 0, holds: [] },
  records: records.map(({ ranges, ...record }, id) => ({
    id,
    level: 3,
    startsAt: null,
    endsAt: null,
    moneyCents: 0,
    maxUses: null,
    usesTaken: 0,
    schedule: ranges ? encodeSchedule(ranges) : null,
    ...record,
  })),
});

describe('a range across a change of clocks', () => {
  const minutesCovered = (From, To, day) => {
    const standing = standingOf([{ ranges: [{ Days: [6, 7], From, To }] }]);
    const minutes = Array.from({ length: 900 }, (_, i) => Date.parse(`${day}T00:00Z`) + i * MINUTE).filter(
      (at) => recordInForce(standing, at),
    );
    return [new Date(minutes[0]).toISOString().slice(11, 16), minutes.length];
  };

  test.each([
    ['a night is an hour shorter in spring', '22:00', '06:00', '2030-03-10', ['03:00', 7 * 60]],
    ['a night is an hour longer in autumn', '22:00', '06:00', '2030-11-03', ['02:00', 9 * 60]],
    ['a skipped start moves forward by the gap', '02:15', '04:00', '2030-03-10', ['07:15', 45]],
    ['a repeated range means the first', '01:15', '01:45', '2030-11-03', ['05:15', 30]],
  ])('%s', (_, From, To, day, expected) => {
    expect(minutesCovered(From, To, day)).toEqual(expected);
  });
});

describe('a walk that samples a week, near a change of clocks', () => {
  const utc = (time) => Date.parse(`2030-${time}Z`);
  const sundays = (From, To, more) => ({ ranges: [{ Days: [7], From, To }], ...more });
  // On 10 March, 02:30 is skipped and becomes 03:30, so this range is empty.
  const skipped = (more) => sundays('02:30', '03:00', more);

  test.each([
    ['finds the next Sunday if the first is skipped', [skipped()], '03-04T00:00', '03-17T06:30', undefined],
    [
      'finds the Sunday before if the last is skipped',
      [skipped({ endsAt: utc('03-16T00:00') })],
      '01-01T00:00',
      '01-06T07:30',
      '03-03T08:00',
    ],
    [
      'finds what only that night uncovers',
      [sundays('01:00', '02:30', { endsAt: utc('03-20T00:00') }), sundays('01:00', '03:00', { level: 5 })],
      '01-01T00:00',
      '03-10T07:00',
      '03-10T07:30',
    ],
  ])('%s', (_, list, from, start, end) => {
    expect(spanWithLevel(standingOf(list), 4, utc(from))).toEqual({
      start: utc(start),
      end: end ? utc(end) : Infinity,
    });
  });
});

test('nothing overlays the owner', () => {
  expect(levelAt(standingOf([{ level: 1 }, { level: 5 }, { level: 0 }], NEW_YORK, 2), 0)).toBe(1);
});

/** What the zone's clocks read in each minute of a stretch, counted in minutes. Only Intl is asked. */
function worldOf(timeZone, firstDay, days) {
  const format = new Intl.DateTimeFormat('sv', { timeZone, dateStyle: 'short', timeStyle: 'short' });
  const start = Date.parse(firstDay);
  const readings = Array.from(
    { length: days * DAY_MINUTES },
    (_, i) => Date.parse(`${format.format(start + i * MINUTE).replace(' ', 'T')}Z`) / MINUTE,
  );
  // The first minute at which the clock shows each reading. A skipped one is reached by the old clock's count.
  const minuteOf = new Map();
  readings.forEach((reading, i) => {
    for (let skipped = readings[i - 1] + 1; skipped < reading; skipped++)
      minuteOf.set(skipped, i + skipped - readings[i - 1] - 1);
    if (!minuteOf.has(reading)) minuteOf.set(reading, i);
  });
  return {
    timeZone,
    readings,
    minuteOf,
    at: (minute) => start + minute * MINUTE,
    toString: () => `${timeZone} from ${firstDay}`,
  };
}

/** The plain model: paints each record's minutes over those of the older ones, with `colorOf` that record. */
function paint({ readings, minuteOf }, records, colorOf = (record) => record) {
  const minutes = Array(readings.length).fill(colorOf(undefined));
  const clock = (text) => Number(text.slice(0, 2)) * 60 + Number(text.slice(3));
  for (const record of records) {
    const fill = (from = Infinity, to = Infinity) =>
      minutes.fill(colorOf(record), Math.max(from, record.from ?? 0), Math.min(to, record.to ?? Infinity));
    if (!record.ranges) fill(0);
    for (const { Days, From, To } of record.ranges ?? []) {
      for (let day = Math.ceil(readings[0] / DAY_MINUTES); day < readings.at(-1) / DAY_MINUTES; day++) {
        // 1 January 1970 was a Thursday.
        if (!Days.includes(((day + 3) % 7) + 1)) continue;
        const end = (To <= From ? day + 1 : day) * DAY_MINUTES + clock(To);
        fill(minuteOf.get(day * DAY_MINUTES + clock(From)), minuteOf.get(end));
      }
    }
  }
  return minutes;
}

const FIRST = 3 * DAY_MINUTES;
const LAST_BOUND = 44 * DAY_MINUTES;
const WORLDS = [
  worldOf(NEW_YORK, '2030-03-03', 60),
  worldOf('Europe/Berlin', '2030-09-16', 60),
  worldOf('Australia/Lord_Howe', '2030-09-30', 60),
];

const clock = fc
  .tuple(fc.oneof(fc.nat(3), fc.nat(23)), fc.constantFrom(0, 15, 30, 59))
  .map((parts) => parts.map((part) => String(part).padStart(2, '0')).join(':'));
const range = fc.record({
  Days: fc.uniqueArray(fc.integer({ min: 1, max: 7 }), { minLength: 1 }),
  From: clock,
  To: clock,
});
const bound = fc.option(fc.integer({ min: 0, max: LAST_BOUND }), { nil: undefined, freq: 3 });
const record = fc.record({
  level: fc.integer({ min: 1, max: 6 }),
  from: bound,
  to: bound,
  ranges: fc.option(fc.array(range, { minLength: 1, maxLength: 3 }), { nil: undefined, freq: 3 }),
  isUsedUp: fc.nat(5).map((n) => n === 5),
});
const records = fc.array(record, { maxLength: 4 });

const standingIn = (world, list) =>
  standingOf(
    list.map(({ level, from, to, ranges, isUsedUp }) => ({
      level,
      ranges,
      startsAt: from === undefined ? null : world.at(from),
      endsAt: to === undefined ? null : world.at(to),
      ...(isUsedUp && { maxUses: 1, usesTaken: 1 }),
    })),
    world.timeZone,
  );
const levelsIn = (world, list) =>
  paint(world, list, (each) => (each && !each.isUsedUp ? Math.min(each.level, 5) : 5));

test('the record in force is that of a plain minute-by-minute model', () => {
  fc.assert(
    fc.property(fc.constantFrom(...WORLDS), records, (world, list) => {
      const [standing, painted, levels] = [
        standingIn(world, list),
        paint(world, list),
        levelsIn(world, list),
      ];
      const isNearClockChange = (minute) =>
        world.readings[minute + 1500] - world.readings[minute - 1500] !== 3000;
      const wrong = [];
      for (let minute = FIRST; minute < LAST_BOUND; minute++) {
        const isEdge = painted[minute] !== painted[minute - 1] || painted[minute] !== painted[minute + 1];
        if (!isEdge && minute % (isNearClockChange(minute) ? 15 : 97) !== 0) continue;
        const found = list[recordInForce(standing, world.at(minute))?.id];
        if (found !== painted[minute] || levelAt(standing, world.at(minute + 1) - 1) !== levels[minute])
          wrong.push(minute);
      }
      expect(wrong).toEqual([]);
    }),
    { seed: 2016, numRuns: 150 },
  );
});

test("the timeline's answers about the future are those of the same model", () => {
  fc.assert(
    fc.property(fc.constantFrom(...WORLDS), records, record, (world, list, added) => {
      const [before, after] = [levelsIn(world, list), levelsIn(world, [...list, added])];
      const [standing, now] = [standingIn(world, list), world.at(FIRST)];
      const [first, last] = [
        before.findIndex((level, i) => i >= FIRST && level <= 4),
        before.findLastIndex((level) => level <= 4),
      ];
      expect(spanWithLevel(standing, 4, now)).toEqual(
        first < 0
          ? undefined
          : { start: world.at(first), end: last > LAST_BOUND ? Infinity : world.at(last + 1) },
      );
      const weaker = before.findIndex((level, i) => i >= FIRST && level > 2);
      expect(firstWeakerThan(standing, 2, now)).toBe(weaker < 0 ? Infinity : world.at(weaker));
      expect(addsAccess(standing, standingIn(world, [...list, added]), now)).toBe(
        after.some((level, i) => i >= FIRST && level < before[i]),
      );
    }),
    { seed: 2016, numRuns: 200 },
  );
});

test('a walk through additive records and a running charge finds what each instant shows by itself', () => {
  const mixed = fc.array(fc.tuple(record, fc.boolean()), { maxLength: 8 });
  fc.assert(
    fc.property(fc.constantFrom(...WORLDS), mixed, bound, (world, list, chargedAt = 0) => {
      const standing = standingIn(
        world,
        list.map(([each]) => each),
      );
      standing.records.forEach((each, index) => (each.additive = list[index][1]));
      standing.machine.hourlyRateCents = 1;
      standing.spending = {
        chargedCents: 1,
        adjustedCents: 1,
        running: [{ at: world.at(chargedAt), cents: 1 }],
      };
      const spans = accessSpans(standing, {
        start: world.at(FIRST),
        end: world.at(FIRST + 14 * DAY_MINUTES),
      });
      const instants = [
        ...Array.from({ length: 200 }, (_, n) => world.at(FIRST + 97 * n)),
        ...spans.flatMap(({ start, end }) => [start, end - 1]),
      ];
      const walked = (at) => spans.find(({ start, end }) => start <= at && at < end)?.level ?? 5;
      expect(instants.map(walked)).toEqual(instants.map((at) => levelAt(standing, at)));
    }),
    { seed: 2016, numRuns: 150 },
  );
});

test('a walk sees the records and uses that a plain search of each hour sees', () => {
  const [HOUR, HOURS] = [60 * MINUTE, 9 * 24];
  const hour = fc.option(fc.nat(48).map((n) => n * HOUR));
  const onTheHour = fc.nat(23).map((n) => `${String(n).padStart(2, '0')}:00`);
  const held = fc.record({
    level: fc.integer({ min: 1, max: 5 }),
    startsAt: hour,
    endsAt: hour,
    maxUses: fc.option(fc.nat(9), { freq: 10 }),
    additive: fc.boolean(),
    ranges: fc.option(fc.tuple(fc.record({ Days: fc.constant([1, 4, 5]), From: onTheHour, To: onTheHour }))),
  });
  const hours = Array.from({ length: HOURS }, (_, n) => n * HOUR);
  const covers = (each, at) => recordInForce(standingOf([{ ...each, additive: false }], 'UTC'), at);
  const visible = ({ records }, at) => {
    const covering = records.filter((each) => covers(each, at) && !(each.additive && each.level === 5));
    return covering.filter((_, index) => covering.slice(index + 1).every(({ additive }) => additive));
  };
  const usesOf = (each) => each.maxUses ?? Infinity;
  const usesAt = (list, level) =>
    list.reduce((sum, each) => sum + (each.level <= level ? usesOf(each) : 0), 0);

  fc.assert(
    fc.property(fc.array(held, { maxLength: 20 }), held, fc.nat(3), (list, edit, age) => {
      const place = Math.max(0, list.length - age);
      const [before, after] = [standingOf(list, 'UTC'), standingOf(list.toSpliced(place, 1, edit), 'UTC')];
      const edited = after.records[place];
      const seen = hours.map((at) => ({ at, was: visible(before, at), is: visible(after, at) }));

      expect(recordsThatGive(before, 0)).toEqual(
        before.records.filter(
          (each) => each.level < 5 && usesOf(each) > 0 && seen.some(({ was }) => was.includes(each)),
        ),
      );
      expect(addsAccess(before, after, 0)).toBe(
        seen.some(({ was, is }) => [1, 2, 3, 4].some((level) => usesAt(is, level) > usesAt(was, level))),
      );
      if (edited.level === 5) return;
      const outside = seen.filter(({ at }) => !covers(edited, at));
      const levels = after.records.flatMap((each) => {
        const shown = outside.filter(({ is }) => is.includes(each));
        const fits = (level) =>
          level >= each.level && shown.every(({ was }) => usesOf(each) <= usesAt(was, level));
        return shown.length > 0 ? [[each, [1, 2, 3, 4].find(fits) ?? 5]] : [];
      });
      expect([...levelsOutside(edited, before, after, 0)]).toEqual(levels);
    }),
    { seed: 2016, numRuns: 600 },
  );
});

describe('the limit on tangled records', () => {
  const owner = { ...standingOf([{ level: 1 }]), userId: 1 };
  const windows = (count, more) =>
    Array.from({ length: count }, (_, n) => ({ startsAt: n + 1, endsAt: n + 2, ...more }));
  const adding = (list, added) => () =>
    assertMayChange(owner, standingOf(list), standingOf([...list, added]), added.level ?? 3, 0);
  const OVERLAPPING = { endsAt: 10_000, additive: true };
  const daily = { ranges: Array(28).fill({ Days: [1, 2, 3, 4, 5, 6, 7], From: '09:00', To: '10:00' }) };

  test.each([
    ['5,000 ordinary windows', windows(5000), { endsAt: 1 }],
    ['5,000 additive ones', windows(5000, { additive: true }), { endsAt: 1, additive: true }],
    ['5,000 additive ones that overlap', windows(5000, OVERLAPPING), OVERLAPPING],
    ['101 windows beside the longest schedule', windows(101), daily],
    ['a revocation, however many there are', windows(2000, daily), { level: 5 }],
  ])('allows %s', (_, list, added) => {
    expect(adding(list, added)).not.toThrow();
  });

  test('refuses 102 windows beside the longest schedule', () => {
    expect(adding(windows(102), daily)).toThrow('too many unended records');
  });
});

test('under holds, the timeline and the rule for an instant both follow the same model', () => {
  const minute = fc.integer({ min: 0, max: LAST_BOUND });
  const hold = fc.record({
    from: minute,
    length: fc.oneof(fc.integer({ min: 1, max: 600 }), minute),
    userId: fc.constantFrom(null, 2, 3),
  });
  fc.assert(
    fc.property(
      fc.constantFrom(...WORLDS),
      records,
      fc.array(hold, { maxLength: 5 }),
      (world, list, drawn) => {
        const holds = drawn.map(({ from, length, userId }) => ({
          from,
          to: Math.min(from + length, LAST_BOUND + 1),
          userId,
        }));
        const isBarred = (at) => holds.some(({ from, to, userId }) => userId !== 2 && from <= at && at < to);
        const levels = levelsIn(world, list).map((level, at) => (level > 2 && isBarred(at) ? 5 : level));
        const free = standingIn(world, list);
        const periods = holds
          .map(({ from, to, userId }) => ({ startsAt: world.at(from), endsAt: world.at(to), userId }))
          .sort((a, b) => a.startsAt - b.startsAt);
        const standing = { ...free, machine: { ...free.machine, holds: periods } };
        const now = world.at(FIRST);
        const firstWhere = (isWanted) => {
          const found = levels.findIndex((level, at) => at >= FIRST && isWanted(level));
          return found < 0 ? Infinity : world.at(found);
        };

        expect(firstWithLevel(standing, 4, now)).toBe(firstWhere((level) => level <= 4));
        expect(firstWeakerThan(standing, 4, now)).toBe(firstWhere((level) => level > 4));
        expect(spanWithLevel(standing, 4, now)).toEqual(spanWithLevel(free, 4, now));
        const end = FIRST + 14 * DAY_MINUTES;
        const painted = Array(end).fill(5);
        for (const span of accessSpans(standing, { start: now, end: world.at(end) }))
          painted.fill(span.level, (span.start - world.at(0)) / MINUTE, (span.end - world.at(0)) / MINUTE);
        expect(painted.findIndex((level, at) => at >= FIRST && level !== levels[at])).toBe(-1);
        for (const at of holds.flatMap(({ from, to }) => [from, to - 1, to]).filter((each) => each >= FIRST))
          expect(levelAt(standing, world.at(at))).toBe(levels[at]);
      },
    ),
    { seed: 2016, numRuns: 150 },
  );
});
