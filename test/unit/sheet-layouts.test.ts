// Sheets as landlords keep them: their headers, the rows between the tenants, and the other sheets.
import { strToU8, unzipSync, zipSync } from 'fflate';
import { machines, machineSheet, people, peopleSheet } from '../support/read-sheets';
import { workbook } from '../support/workbooks';

const merged = (...ranges) => ({
  after: `<mergeCells>${ranges.map((ref) => `<mergeCell ref="${ref}"/>`).join('')}</mergeCells>`,
});
const inline = (text, run = '') => `t="inlineStr"><is><r>${run}<t>${text}</t></r></is>`;
const HALF_YEAR = { Phone: '100', start: '2027-01-01T00:00', end: '2027-07-01T00:00' };

test.each([
  ['搬入', '搬出'],
  ['迁入日期', '迁出日期'],
  ['起租', '止租'],
  ['Tenancy start', 'Tenancy end'],
  ['Rent start date', 'Lease expiry'],
])('%s and %s bound the period', async (start, end) => {
  expect(await people(`Phone,Door,${start},${end}\n100,A,2027-1-1,2027-6-30`)).toMatchObject([HALF_YEAR]);
});

test.each([
  ['in a CSV', '姓名,电话,门,租期,,押金\n,,,起,止,\n租客,100,A,2027.1.1,2027.6.30,900'],
  ['below a heading alone', ',,Lease,,\nPhone,Door,From,To,Deposit\n100,A,2027.1.1,2027.6.30,900'],
  ['in two languages', '手机号,门,开始,结束\nPhone,Door,Start,End\n100,A,2027.1.1,2027.6.30'],
  ['under a title that looks like a limit', '到期名单\nNo.,Phone,Door,From,To\n1,100,A,2027.1.1,2027.6.30'],
  [
    'merged',
    workbook(
      [
        ['电话', '门', '合同期限'],
        [null, null, '开始日期', '结束日期'],
        ['100', 'A', '2027.1.1', '2027.6.30'],
      ],
      merged('A1:A2', 'B1:B2', 'C1:D1'),
    ),
  ],
])('a header in two rows is read: %s', async (_, file) => {
  expect(await people(file)).toMatchObject([{ ...HALF_YEAR, row: 3 }]);
});

test('the upper row tells two passcodes apart', async () => {
  expect(await machines('MAC,Name,Passcode,\n,,User,Admin\nA,a,1111,2222')).toMatchObject([
    { UserPass: '1111', AdminPass: '2222' },
  ]);
});

test('a first row whose cells are words of headers stays a row', async () => {
  expect(await people('Name,Phone,Door,Role\nTenant,100,Door,Tenant')).toMatchObject([
    { row: 2, Permission: 3 },
  ]);
});

test('a name may stand in two columns', async () => {
  const names = async (file) => (await people(file)).map(({ Name }) => Name);
  expect(await names('Last name,First name,Phone,Door\nLee,Ann,100,A\nLee,,101,A\n,Bo,102,A')).toEqual([
    'Ann Lee',
    'Lee',
    'Bo',
  ]);
  expect(await names('姓,名,电话,门\n王,小明,100,A')).toEqual(['王小明']);
  expect(await names('Name,Surname,Phone,Door\nAnn Lee,Lee,100,A')).toEqual(['Ann Lee']);
});

test.each([
  ['Door,MAC\nFlat 1,A'],
  ['门锁,MAC地址\nFlat 1,A'],
  ['房号,MAC\nFlat 1,A'],
  ['Room,Door,MAC\n1,Flat 1,A'],
  ['Door,Name,MAC\nFront,Flat 1,A'],
])('%j names the machine', async (file) => {
  expect(await machines(file)).toMatchObject([{ Mac: 'A', MachineName: 'Flat 1' }]);
});

test.each(['手机号', 'E-mail', 'Phone 1', 'Tenant email', '租户电话'])(
  'a sheet with the column %s renames no machine',
  async (header) => {
    await expect(machines(`Name,${header},MAC\nAnn,100,A`)).rejects.toThrow(
      `The column "${header}" makes this a sheet of people`,
    );
  },
);

test.each([
  '5-Jan-27',
  '1月5日',
  '5-Jan',
  'Jun-27',
  '2027年6月',
  '5th January 2027',
  '1/5/27',
  '30.06.27',
  '30 June',
  'June 30',
  '6/2027',
  '2027-06',
])('an unread column that holds %s refuses the file', async (date) => {
  await expect(people(`Phone,Door,Out\n100,A,\n101,A,${date}`)).rejects.toThrow(
    'The column "Out" looks like',
  );
});

test('columns about rent are passed over, unless they may be the tenancy', async () => {
  const rows = await people(
    'Phone,Door,Rent due date,Rent per month,Rent paid until,交租日期,Address,Agent\n100,A,2027-1-5,900,2027-1-5,1月5日,1-2-101,Market 12',
  );
  expect(rows).toEqual([{ row: 2, Phone: '100', doors: ['A'] }]);
  for (const header of [
    'Rent period',
    'Rented until',
    '房租到期',
    '租期',
    'Resigned',
    '退房登记日期',
    'Move-out/deposit refund',
  ])
    await expect(people(`Phone,Door,${header}\n100,A,2027-1-5`)).rejects.toThrow('looks like a limit');
});

test('headings and totals are no rows, but a row that lacks something is', async () => {
  const rows = await people(
    [
      'Name,Phone,Door,Until,Rent',
      'First floor,,,,',
      'Ann,100,A,,900',
      ',,二楼,,',
      'Sum Yi,13800000101,A,,900',
      'Subtotal,,,,1800',
      '合计,2人,,,1800',
      ',,Total:,,1800',
      'Bo,,A,,',
      ',,98:7B:F3:00:01:01,,',
      ',,,2027-1-5,',
    ].join('\n'),
  );
  expect(rows).toMatchObject([{ Name: 'Ann' }, { Name: 'Sum Yi' }, ...Array(3).fill('Phone is required.')]);
});

test('one date over the start and the end is that day, and other merged cells stay in their column', async () => {
  const rows = [
    ['Phone', 'Door', 'Level', 'From', 'Until', null],
    ['100', 'A', null, [46392, 14]],
    ['101', 'A', null, null, '2027-1-5'],
  ];
  expect(await people(workbook(rows, merged('B2:C2', 'D2:E2', 'E3:F3')))).toMatchObject([
    { Permission: undefined, start: '2027-01-05T00:00', end: '2027-01-06T00:00' },
    { start: undefined, end: '2027-01-06T00:00' },
  ]);
});

test('a row that is hidden, struck through or said to be gone is read with a warning', async () => {
  const row = (cells, attributes = '') =>
    `<row ${attributes}>${cells.map((xml) => `<c ${xml}</c>`).join('')}</row>`;
  const texts = (...cells) => cells.map((text) => inline(text));
  const sheetData = [
    row(texts('Phone', 'Door', 'Status', '是否退租')),
    row(texts('100', 'A', 'Not moved out', '否')),
    row(texts('101', 'A'), 'hidden="1"'),
    row([inline('102'), `s="1" ${inline('A')}`]),
    row([inline('103', '<rPr><strike/></rPr>'), inline('A')]),
    row([inline('104', '<rPr><strike val="0"/></rPr>'), inline('A'), `s="1" ${inline('old note')}`]),
    row(texts('105', 'A', '已退租')),
    row(texts('106', 'A', 'Moved out in May')),
    row(texts('107', 'A', '', '是')),
  ].join('');
  const styles = `<styleSheet><fonts><font/><font><strike/></font></fonts><cellXfs><xf/><xf fontId="1"/></cellXfs>
    <dxfs><dxf><font><strike/></font></dxf></dxfs></styleSheet>`;
  const rows = await people(workbook([], { sheetData, parts: { 'xl/styles.xml': styles } }));
  expect(rows.map(({ warnings }) => warnings?.join())).toEqual([
    undefined,
    'marked_gone',
    'marked_gone Door',
    'marked_gone Phone',
    undefined,
    'marked_gone Status',
    'marked_gone Status',
    'marked_gone 是否退租',
  ]);
});

const LOCKS = [
  ['MAC', 'Name'],
  ['A', 'Flat 1'],
];
const TENANTS = [
  ['MAC', 'Name', 'Phone'],
  ['A', 'Ann', '100'],
];
const edited = (file, edit) =>
  zipSync(
    Object.fromEntries(
      Object.entries(unzipSync(file)).map(([name, bytes]) => {
        const [path, content] = edit(name, Buffer.from(bytes).toString());
        return [path, typeof content === 'string' ? strToU8(content) : content];
      }),
    ),
  );

test('each import reads its own sheet of a workbook, and names the other', async () => {
  const file = workbook(TENANTS, { before: [LOCKS, []] });
  expect(await machines(file)).toMatchObject([{ MachineName: 'Flat 1' }]);
  expect(await people(file)).toMatchObject([{ Name: 'Ann' }]);
  expect((await peopleSheet(file)).warnings).toMatchObject([
    {
      code: 'skipped_sheet',
      wording: { en: 'The sheet "0" has rows that were not read. Only "2" was read.' },
    },
  ]);
});

test('a hidden sheet is not read, and is named only if it has rows to import', async () => {
  const file = edited(workbook(LOCKS, { before: [LOCKS, [['Yes'], ['No']]] }), (name, xml) => [
    name,
    xml
      .replace('name="0"', '$& state="hidden"')
      .replace('name="1"', '$& state="veryHidden"')
      .replace('name="2"', '$& state="show"'),
  ]);
  expect((await machineSheet(file)).warnings.map(({ wording }) => wording.en)).toEqual([
    'The sheet "0" has rows that were not read. Only "2" was read.',
  ]);
});

test('the limits count only the sheet that is read', async () => {
  const wide = `<row><c r="ZZ1"><v>1</v></c><c ${inline('x'.repeat(10_001))}</c></row>`;
  const long = `<row><c><v>1</v></c></row>`.repeat(1_000_000);
  const parts = { 'xl/worksheets/0.xml': `<worksheet><sheetData>${wide}${long}</sheetData></worksheet>` };
  expect(await machines(workbook(LOCKS, { before: [[]], parts }))).toMatchObject([{ Mac: 'A' }]);
});

test.each([
  ['UTF-16 parts', (name, xml) => [name, Buffer.from(`\ufeff${xml}`, 'utf16le')]],
  ['UTF-16 parts without a mark', (name, xml) => [name, Buffer.from(xml, 'utf16le').swap16()]],
  ['its parts outside xl/', (name, xml) => [name.replace('xl/', ''), xml.replaceAll('xl/', '')]],
])('a workbook with %s is read', async (_, edit) => {
  const rels =
    '<Relationships><Relationship Id="a" Type="r/officeDocument" Target="xl/workbook.xml"/></Relationships>';
  const file = edited(workbook(LOCKS, { parts: { '_rels/.rels': rels } }), edit);
  expect(await machines(file)).toMatchObject([{ MachineName: 'Flat 1' }]);
});

test("a cell's text is what a spreadsheet shows", async () => {
  const names = [
    { xml: 't="inlineStr"><is><t>東門</t><rPh><r><t>ヒガシ</t></r></rPh></is>' },
    'Flat 1_x000d_',
    'a_x005F_x000D_',
  ];
  const rows = await machines(workbook([['MAC', 'Name'], ...names.map((name) => ['A', name])]));
  expect(rows.map(({ MachineName }) => MachineName)).toEqual(['東門', 'Flat 1', 'a_x000D_']);
});

test('Windows-1252 keeps the characters that Latin-1 lacks', async () => {
  const rows = await machines(Buffer.from('MAC,Name\nA,O\x92Brien\nB,\x8a\xe1rka\nC,\x80 5', 'latin1'));
  expect(rows.map(({ MachineName }) => MachineName)).toEqual(['O’Brien', 'Šárka', '€ 5']);
});

test.each([
  '<html><table><tr><td>MAC,Name</td></tr></table></html>',
  '\ufeff<?xml version="1.0"?>\n<Workbook/>',
  'MIME-Version: 1.0\nX-Document-Type: Workbook',
])('%j under the name of a workbook gets the advice for an .xls', async (file) => {
  await expect(machines(file)).rejects.toThrow('Save it as .xlsx');
});

test("a guarantor's phone names nobody, and the rent's period is not the tenancy", async () => {
  const file = 'Tenant email,Door,Phone (guarantor),From (rent paid)\na@b.de,A,13800000101,2027-1-1';
  expect(await people(file)).toEqual([{ row: 2, Email: 'a@b.de', doors: ['A'] }]);
});

test('Doors may be merged over a column for each door', async () => {
  const rows = [
    ['Phone', 'Doors', null, 'Level'],
    ['100', 'A', 'B', 3],
  ];
  expect(await people(workbook(rows, merged('B1:C1')))).toMatchObject([{ doors: ['A', 'B'] }]);
});
