import { machines, people } from '../support/read-sheets';
import { workbook } from '../support/workbooks';

const valueOf = (row, field) => (typeof row === 'string' ? row : row[field]);
const column = (header, cells) =>
  workbook([['Phone', 'MAC', header], ...cells.map((cell) => ['100', 'A', cell])]);
const ends = async (...cells) => (await people(column('Until', cells))).map((row) => valueOf(row, 'end'));
const AMBIGUOUS = 'Until is ambiguous: write year, month, day.';
const NO_TIME = 'Until must be a time such as 2016-8-3 16:00.';
const IMPOSSIBLE = 'Until is an impossible date or time.';

test.each([
  ...[
    '2027-12-25',
    '2027年12月25日',
    '２０２７／１２／２５',
    '2027.12.25.',
    '2027年12月25日 星期六',
    '20271225',
    '2027/12/25 24:00',
    '2027年12月25日晚上12点',
    '25/12/2027',
    '12/25/2027',
    '25.12.2027',
    '25th Dec 2027',
    '25th of December, 2027',
    '25-Dec-27',
    '25DEC2027',
    '25 December 2027',
    'Saturday, December 25, 2027',
    'Dec. 25th 2027',
    [20271225, 14],
    [20271225, 'yyyy"年"m"月"d"日"'],
    [46746, 'd-mmm'],
    [46746, 57],
    { xml: 't="d"><v>2027-12-25T00:00:00</v>' },
  ].map((cell) => [cell, '2027-12-26T00:00']),
  ...[
    '2027-01-05 14:00',
    '2027/1/5 下午2:00',
    '2027/1/5 2:00:00 下午',
    '2027年1月5日14点',
    '2027年1月5日14:00',
    '5 Jan 2027 at 2pm',
    '5-Jan-27 2:00 p.m.',
    '2027-01-05T22:00:00+08:00',
  ].map((cell) => [cell, '2027-01-05T14:00']),
  ...['2027年6月', 'June 2027', '2027-06', '6/2027', [46539, 17], [46539, 57], [46553, 'mmm\\-yy']].map(
    (cell) => [cell, '2027-07-01T00:00'],
  ),
  ...['January', 'February', 'March', 'April', 'May', 'June', 'July', 'August', 'September', 'October'].map(
    (name, index) => [`${name} 2027`, new Date(Date.UTC(2027, index + 1)).toISOString().slice(0, 16)],
  ),
  ['2027年12月', '2028-01-01T00:00'],
  ['2027年1月5日中午12点半', '2027-01-05T12:30'],
  ['Feb 28, 2031 12:30 AM', '2031-02-28T00:30'],
  ['5/5/2027', '2027-05-06T00:00'],
  [[47727.5, 22], '2030-09-01T12:00'],
  [[47727, 'yyyy-mm-dd hh:mm'], '2030-09-01T00:00'],
  [[401768, 14], '3000-01-01T00:00'],
  ['长期', null],
  ['长期有效', null],
  ['Open-ended', null],
  ['-', undefined],
  ['03/08/2027', AMBIGUOUS],
  ['25/12/27', AMBIGUOUS],
  ['2031-02-30', IMPOSSIBLE],
  ['13/13/2027', IMPOSSIBLE],
  ['2027-13', IMPOSSIBLE],
  ['2027年1月5日晚上1点', IMPOSSIBLE],
  [[30303030, 14], IMPOSSIBLE],
  ...[
    'Jun-27',
    '2027.1',
    '1月5日',
    '5-Jan-99',
    '5 Jan 14:00',
    '2027-1-5 14',
    '2027-1-5 or later',
    '2027-06-30 09:00-12:00',
    47727,
  ].map((cell) => [cell, NO_TIME]),
  [[13800000101, 14], NO_TIME],
  [[-1, 14], NO_TIME],
  [{ xml: 't="d"><v>10:10:10</v>' }, NO_TIME],
  [[2027, 14], expect.stringContaining('is a day in the year 1905')],
  [[202706, 14], expect.stringContaining('is a day in the year 2454')],
  [{ xml: 't="e"><v>#N/A</v>' }, 'Until holds an error, or a formula without its result.'],
  [{ xml: '><f>A1+365</f>' }, 'Until holds an error, or a formula without its result.'],
])('the end %j is %s', async (cell, expected) => {
  expect(await ends(cell)).toEqual([expected]);
});

test("the column's other dates decide between day and month, if they agree", async () => {
  expect((await ends('03/08/2027', '25/12/2027'))[0]).toBe('2027-08-04T00:00');
  expect((await ends('03/08/2027', '12/25/2027 2:00 PM'))[0]).toBe('2027-03-09T00:00');
  expect((await ends('03/08/2027', '25/12/2027', '12/25/2027'))[0]).toBe(AMBIGUOUS);
  expect((await ends('03/08/2027', '2027-12-25', [46746, 14]))[0]).toBe(AMBIGUOUS);
});

test('a month as a start is its first day, or the day that its cell holds', async () => {
  const rows = await people(column('From', ['2027年6月', [46553, 17]]));
  expect(rows.map(({ start }) => start)).toEqual(['2027-06-01T00:00', '2027-06-15T00:00']);
});

test('one cell may hold a whole period', async () => {
  const same = [
    '2027.1.1-2027.6.30',
    '2027-1-1-2027-6-30',
    '2027-01-01 ~ 2027-06-30',
    '自2027年1月1日起至2027年6月30日止',
    '2027年1月—2027年6月',
    '01/01/2027 to 30/06/2027',
    '1-Jan-27 – 30-Jun-27',
  ];
  const others = ['01/03/2027-01/04/2027', '2027.1.1-长期', '长期', '2027.1.1', '2027.1.1-6.30', '一年'];
  const refused = '租期 must be a first and a last day, such as 2027.1.1-2027.6.30.';
  expect(await people(column('租期', [...same, ...others]))).toMatchObject([
    ...same.map(() => ({ start: '2027-01-01T00:00', end: '2027-07-01T00:00' })),
    { start: '2027-03-01T00:00', end: '2027-04-02T00:00' },
    { start: '2027-01-01T00:00', end: null },
    { start: undefined, end: null },
    refused,
    refused,
    refused,
  ]);
});

const SEVERAL = 'Phone holds two phones, or a phone and a note with digits: keep one phone.';
const NO_PHONE = 'Phone must have 3 to 20 digits.';

test.each([
  ...[
    '138 0000 0101',
    '138-0000-0101 (wife)',
    '13800000101（本人）',
    '妻子:13800000101',
    '(+86) 138 0000 0101',
    '8613800000101',
    8613800000101,
    '13800000101.0',
    '13,800,000,101',
    [13800000101, '000\\-0000\\-0000'],
    [13800000101, 14],
  ].map((cell) => [cell, '13800000101', false]),
  ['+1 (415) 555-0101', '+14155550101', false],
  ['+44 (0)7400 123456 work', '+4407400123456', false],
  ['(010) 6234 5678', '01062345678', false],
  ['1380000010', '1380000010', true],
  ['+86 138000001011', '138000001011', true],
  ['+86 2345', '2345', true],
  ['+44 7400 12', '+44740012', true],
  ...[
    '13800000101/13800000102',
    '13800000101 13800000102',
    '13800000101,102',
    '13800000101\n62345678',
    '138 0000 0101 (2)',
    '13800000101 (flat 2)',
    '13800000101 8888',
    '415 555 0101 415 555 0102',
  ].map((cell) => [cell, SEVERAL, false]),
  ...['138****0101', '1380000010O', '13800000101@qq.com', 'ask 2 friends'].map((cell) => [
    cell,
    NO_PHONE,
    false,
  ]),
  [[46746, 14], expect.stringContaining('was turned into a date'), false],
])('the phone %j is %s', async (cell, expected, isOdd) => {
  const [row] = await people(
    workbook([
      ['Phone', 'MAC'],
      [cell, 'A'],
    ]),
  );
  expect([valueOf(row, 'Phone'), row.warnings]).toEqual([expected, isOdd ? ['odd_phone Phone'] : undefined]);
});

const AS_DATE = expect.stringContaining('Passcode was turned into a date or a time');
const FORMATTED = expect.stringContaining('Passcode was changed by a number format');
const SHORTENED = expect.stringContaining('Passcode was shortened by Excel');

test.each([
  ...[
    480213,
    '480213.0',
    '480,213',
    '480 213',
    '４８０２１３',
    [480213, 2],
    [480213, 4],
    [480213, '¥#,##0.00'],
    [480213, '#,##0,"k"'],
    [480213, '[nonsense'],
    [480213, ';;;'],
    [480213, 163],
    { xml: 't="inlineStr"><v>480213</v><is><t>480213</t></is>' },
    { xml: 't="inlineStr"><v>480213</v>' },
  ].map((cell) => [cell, '480213']),
  [[4821, '000000'], '004821'],
  [[4821, '000\\-000'], '004821'],
  [[4821, '000000.00'], '004821'],
  ['003344', '003344'],
  ['20270301', '20270301'],
  [[48021377, 14], '48021377'],
  ['🚪<', '🚪<'],
  ['4821#', '4821#'],
  [[480213, 14], AS_DATE],
  [[4821, 'h:mm'], AS_DATE],
  ['3214/10/11', AS_DATE],
  ['1913-03-13', AS_DATE],
  ['TBC', undefined],
  ['未设置', undefined],
  ...['同上', '****', '4821 (old)'].map((cell) => [
    cell,
    'Passcode must hold the passcode alone, or be blank.',
  ]),
  ['######', FORMATTED],
  ['480.000', FORMATTED],
  [[0.15, 9], FORMATTED],
  [1234567890123456, SHORTENED],
  ['1.23E+11', SHORTENED],
])('the passcode %j is %s', async (cell, expected) => {
  const [row] = await machines(
    workbook([
      ['MAC', 'Name', 'Passcode'],
      ['A', 'a', cell],
    ]),
  );
  expect(valueOf(row, 'UserPass')).toEqual(expected);
});
