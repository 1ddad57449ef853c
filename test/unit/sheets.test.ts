import { machines, people } from '../support/read-sheets';
import { workbook } from '../support/workbooks';

const CSV = '姓名,联系电话,MAC地址,开始日期,到期时间\n租客,138 0000 0101,A,2030/3/1,2031/2/28\n';
const TENANT = {
  Name: '租客',
  Phone: '13800000101',
  doors: ['A'],
  start: '2030-03-01T00:00',
  end: '2031-03-01T00:00',
};
const GBK = 'd0d5c3fb2cc1aacfb5b5e7bbb02c4d4143b5d8d6b72cbfaacabcc8d5c6da2cb5bdc6dacab1bce40ad7e2bfcd';
const HEADER = ['Name', 'Mobile', 'MAC', 'From', 'Until'];

test.each([
  ['UTF-8', CSV],
  ['a mark, CRLF and empty rows', `\ufeff${CSV.replaceAll('\n', '\r\n\r\n')},,,,`],
  ['GBK', Buffer.concat([Buffer.from(GBK, 'hex'), Buffer.from(CSV.slice(CSV.indexOf(',138')))])],
  ['UTF-16 with tabs', Buffer.from(`\ufeff${CSV.replaceAll(',', '\t')}`, 'utf16le')],
  ['semicolons under a title', `Tenants, 2030\n${CSV.replaceAll(',', ' ; ')}`],
  ['quotes', CSV.replace(/[^,\n]+/g, ' "$&" ')],
  [
    'date and number cells',
    workbook([HEADER, ['租客', 13800000101, 'A', [47543, 14], [47907, 'yyyy"年"m"月"d"日"']]]),
  ],
  [
    'the 1904 calendar',
    workbook([HEADER, ['租客', '13800000101', 'A', [46081, 31], [46445, 14]]], { date1904: true }),
  ],
  [
    'a sheet behind a cover',
    workbook([HEADER, ['租客', '13800000101', 'A', '1 Mar 2030', '2031.2.28']], { before: [[['Read me']]] }),
  ],
])('%s reads alike', async (_, file) => {
  expect(await people(file)).toMatchObject([TENANT]);
});

test('a phone that a CSV has shortened is refused, and one that it keeps as text is read', async () => {
  expect(await people('Phone;MAC\n1.38E+10;A\n13800000101.0;A\n="013800";A')).toMatchObject([
    expect.stringContaining('shortened'),
    { Phone: '13800000101' },
    { Phone: '013800' },
  ]);
});

test('an end that is merged over rows, or has no header, is not lost', async () => {
  const rows = [
    ['Phone', 'MAC', 'Until'],
    ['100', 'A', '2031-02-28'],
    ['101', 'A'],
    ['102', 'A', null, '2031-02-28'],
  ];
  expect(
    await people(workbook(rows, { after: '<mergeCells><mergeCell ref="C2:C3"/></mergeCells>' })),
  ).toMatchObject([
    { end: '2031-03-01T00:00' },
    { row: 3, end: '2031-03-01T00:00' },
    '#4 holds a value but has no header.',
  ]);
});

test.each([
  ['密码（管理员）', { AdminPass: '15' }],
  ['Passcode (admin)', { AdminPass: '15' }],
  ['用户密码（6位数字）', { UserPass: '15' }],
  ['Password (WiFi)', {}],
  ['价格(元/小时)', { HourlyRate: 15 }],
  ['价格(元/月)', {}],
  ['Rate (per night)', {}],
  ['Price', {}],
])('the column %s gives %j', async (header, values) => {
  expect(await machines(`MAC,Name,${header}\nA,a,15`)).toEqual([
    { row: 2, Mac: 'A', MachineName: 'a', ...values },
  ]);
});

test('a dash is a blank, harmless columns are passed over, and a list that spills over is refused', async () => {
  expect(await machines('MAC,Name,Passcode,Admin passcode,Rate\nA,a,-,无,/')).toEqual([
    { row: 2, Mac: 'A', MachineName: 'a' },
  ]);
  expect(
    await people(
      'Phone,Email,Department,生日,合同结束日,Level,Group\n-,a@b.de,IT,1990-1-1,2031-2-28,-,A\n100,,,,,,A,B',
    ),
  ).toMatchObject([{ Email: 'a@b.de', end: '2031-03-01T00:00' }, '#8 holds a value but has no header.']);
});

test('rows keep their numbers past empty lines and cells of several lines', async () => {
  const rows = await people('\nPhone,Name,MAC\r\n\r\n100,"a\nb",A\n  \n,,\n101,c,A\n');
  expect(rows.map(({ row }) => row)).toEqual([4, 7]);
});

test('Western text, levels by name and rates with a comma or a sign are read', async () => {
  expect(
    await people(
      Buffer.from('E-mail address;Name;Group;Level\nA@b.de;Müller;B;Guest\nc@b.de;José;B;2', 'latin1'),
    ),
  ).toMatchObject([
    { Email: 'A@b.de', Name: 'Müller', Permission: 4 },
    { Name: 'José', Permission: 2 },
  ]);
  expect(
    (
      await machines('MAC;设备名称 Name;Hourly rate (yuan)\nA;a;1,50\nB;b;¥1,200.5\nC;c;1.200,5\nD;d;1 200,5')
    ).map(({ HourlyRate }) => HourlyRate),
  ).toEqual([1.5, 1200.5, 1200.5, 1200.5]);
});

test.each([
  ['Phone,MAC,Max uses\n100,A,1', 'The column "Max uses" looks like a limit'],
  ['手机号,MAC,有效期\n100,A,一年', 'The column "有效期" looks like a limit'],
  ['Phone,MAC,Until (UTC)\n100,A,2031-02-28', 'looks like a limit'],
  ['Phone,MAC,Vacate by\n100,A,1 Mar 2027', 'The column "Vacate by" looks like a limit'],
  ['手机号,MAC,签约到期日\n100,A,', 'The column "签约到期日" looks like a limit'],
  ['Phone\tMAC\tNote\n100\tA\t"\n101\tB\t"', 'A quote in row 2'],
  [workbook([HEADER, ['a', '100', 'A']], { before: [[HEADER, ['b', '101', 'B']]] }), 'Several sheets'],
  ['Phone,MAC,End,Until\n', 'The columns "End" and "Until" mean the same'],
  ['Phone,Name\n100,a', 'a group or a MAC'],
  ['', 'a phone or an e-mail address'],
  ['Phone,MAC\n100,"A\n101,B', 'A quote in row 2 is never closed'],
  [`Phone,MAC\n${'100,A\n'.repeat(5001)}`, '5,000 rows'],
  [`Phone,MAC\n${',,\n'.repeat(20_001)}`, '5,000 rows'],
  ['Phone,MAC\n\n\n100,"A', 'A quote in row 4'],
  ['x'.repeat(2 ** 20 + 1), '1 MiB'],
  [Buffer.from('d0cf11e0a1b11ae1', 'hex'), 'Save it as .xlsx'],
  [workbook([HEADER]).subarray(0, 300), 'cannot be read'],
  [workbook([], { sheetData: '<a>'.repeat(200) }), 'cannot be read'],
])('file %# is refused', async (file, message) => {
  await expect(people(file)).rejects.toThrow(message);
});
