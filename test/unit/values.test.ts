import fc from 'fast-check';
import { spellings } from '../../src/http/request/spellings';
import { gmtLabelledBound, gmtTime, isoTime, wallClockSeconds } from '../../src/platform/values/format-time';
import { instantOf, parseTime } from '../../src/platform/values/parse-time';

fc.configureGlobal({ seed: 2016, numRuns: 500 });

const digits = (minLength, maxLength) =>
  fc.string({ unit: fc.constantFrom(...'0123456789'), minLength, maxLength, size: 'max' });
const fullWidth = (text) => text.replace(/[!-~]/g, (c) => String.fromCharCode(c.charCodeAt(0) + 0xfee0));
const instants = (from, to) =>
  fc.date({ min: new Date(from), max: new Date(to), noInvalidDate: true }).map(Number);

describe('phones', () => {
  test('every spelling has one key, which is its own key', () => {
    const prefixes = fc.constantFrom('', '+86', '0086', '+86 ', '(+86)');
    fc.assert(
      fc.property(
        digits(3, 20),
        prefixes,
        fc.constantFrom('', ' ', '-'),
        fc.boolean(),
        (number, prefix, gap, isWide) => {
          fc.pre(!number.startsWith('0086'));
          const spelled = `${prefix}${number.slice(0, 2)}${gap}${number.slice(2)} `;
          expect(spellings.phone(isWide ? fullWidth(spelled) : spelled)).toEqual(number);
          expect(spellings.phone(number)).toEqual(number);
        },
      ),
    );
  });

  test('a foreign number is not the Chinese one with the same digits', () => {
    expect(spellings.phone('+1 415 555 2671')).toBe('+14155552671');
    expect(spellings.phone('14155552671')).toBe('14155552671');
  });
});

test('every spelling of a MAC has one key, and other ids keep their separators', () => {
  fc.assert(
    fc.property(
      fc.uint8Array({ minLength: 6, maxLength: 6 }),
      fc.constantFrom(':', '-', '', '：', ' ', '.'),
      fc.boolean(),
      (bytes, gap, isUpper) => {
        const hex = Buffer.from(bytes).toString('hex');
        const text = (isUpper ? hex.toUpperCase() : hex).match(/../g).join(gap);
        expect(spellings.mac(` ${text} `)).toMatchObject({ text, key: hex });
      },
    ),
  );
  expect(spellings.mac('fe80::1:23').key).not.toBe(spellings.mac('fe80::12:3').key);
});

describe('money', () => {
  test('a decimal rounds half up to the cent, as text and as a number', () => {
    fc.assert(
      fc.property(fc.nat(99_999_999_998), digits(0, 4), (cents, beyond) => {
        const text = `${Math.floor(cents / 100)}.${String(cents % 100).padStart(2, '0')}${beyond}`;
        const expected = cents + Number(beyond[0] >= '5');
        expect(spellings.money(text)).toEqual(expected);
        expect(spellings.money(Number(text))).toEqual(expected);
      }),
    );
  });

  test.each([
    [19.899999618530273, 1990],
    [1.005, 101],
    ['1E3', 100_000],
    [1e-7, 0],
    ['.5', 50],
    ['-0.0', 0],
    ['１２.５', 1250],
  ])('%j is %i cents', (sent, cents) => {
    expect(spellings.money(sent)).toBe(cents);
  });

  test.each([-0.01, '1e999', '1,000', '0x10', 'NaN', '.', true])('%j is refused', (sent) => {
    expect(() => spellings.money(sent)).toThrow('notMoney');
  });
});

describe('times', () => {
  const ZONES = [
    'Asia/Shanghai',
    'America/New_York',
    'Europe/Berlin',
    'Australia/Lord_Howe',
    'Asia/Kathmandu',
  ];

  test('every spelling of a wall clock is the same', () => {
    fc.assert(
      fc.property(instants('1000-01-01', '9999-12-31'), (time) => {
        const minute = Math.floor(time / 60_000) * 60_000;
        const iso = new Date(minute).toISOString();
        const [y, m, d, h, min] = iso.split(/\D/).map(Number);
        const clock = `${h}:${String(min).padStart(2, '0')}`;
        const forms = [
          `${y}-${m}-${d} ${clock}`,
          `${y}/${m}/${d} ${clock}:00`,
          `${y}年${m}月${d}日 ${clock}`,
          iso.slice(0, 16),
          fullWidth(iso.slice(0, 19)),
        ];
        expect(forms.map((form) => instantOf(parseTime(form), 'UTC'))).toEqual(forms.map(() => minute));
      }),
    );
  });

  test('an instant reads as Intl says, and reads back to itself or to the first of a repeated time', () => {
    const formats = Object.fromEntries(
      ZONES.map((timeZone) => [
        timeZone,
        new Intl.DateTimeFormat('sv', { timeZone, dateStyle: 'short', timeStyle: 'medium' }),
      ]),
    );
    const nearChanges = fc.oneof(
      instants('1980-01-01', '2100-01-01'),
      instants('2030-03-08', '2030-03-12'),
      instants('2030-11-03T04:00Z', '2030-11-03T08:00Z'),
    );
    fc.assert(
      fc.property(nearChanges, fc.constantFrom(...ZONES), (time, zone) => {
        const second = Math.floor(time / 1000) * 1000;
        const reading = formats[zone].format(second);
        expect(wallClockSeconds(second, zone)).toBe(reading);
        const first = [second - 3_600_000, second - 1_800_000, second].find(
          (candidate) => formats[zone].format(candidate) === reading,
        );
        expect(instantOf(parseTime(reading), zone)).toBe(first);
      }),
    );
  });

  test("the formatters agree with Date's", () => {
    fc.assert(
      fc.property(instants('0001-01-01', '9999-12-31'), (time) => {
        expect(isoTime(time)).toEqual(new Date(time).toISOString());
        expect(gmtTime(time)).toEqual(new Date(time).toUTCString());
      }),
    );
  });

  test('an offset means that instant, whatever the zone', () => {
    for (const text of ['2030-08-03T08:00:00Z', '2030-08-03T13:45+05:45', '2030-08-03 04:00:00.000-0400']) {
      expect(gmtLabelledBound(instantOf(parseTime(text), 'Europe/Berlin'), 'Asia/Shanghai')).toBe(
        'Sat, 03 Aug 2030 16:00:00 GMT',
      );
    }
  });

  test.each([
    ['2030-2-29 0:00', 'impossibleTime'],
    ['2030-13-1 0:00', 'impossibleTime'],
    ['2030-1-1 24:00', 'impossibleTime'],
    ['3/8/16 16:00', 'ambiguousDate'],
    ['2030-1-1', 'notTime'],
  ])('%s is refused', (text, problem) => {
    expect(() => parseTime(text)).toThrow(problem);
  });
});

test('no reader fails in any way but by naming a problem', () => {
  fc.assert(
    fc.property(
      fc.oneof(fc.jsonValue(), fc.string({ unit: 'binary' })),
      fc.constantFrom(...Object.keys(spellings)),
      (sent, name) => {
        let failure = 'InvalidValue';
        try {
          spellings[name](sent);
        } catch (error) {
          failure = error.constructor.name;
        }
        expect(['InvalidValue', 'Refusal']).toContain(failure);
      },
    ),
    { numRuns: 5000 },
  );
});
