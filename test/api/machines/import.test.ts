import { adminOf } from '../../support/buildings';
import { newId, newMac } from '../../support/client';
import { sharedServer } from '../../support/server';
import { DAY, fromNow } from '../../support/wait';
import { workbook } from '../../support/workbooks';

const server = sharedServer();
const statuses = ({ Rows }) => Rows.map(({ status }) => status);

test('a dry run says what the real one does, and the same file again changes nothing', async () => {
  const [owner, a, b] = [await server.user(), newMac(), newMac()];
  const file = workbook([
    ['一号楼'],
    [],
    ['序号', '设备名称', 'MAC地址', '用户密码', '时区', '每小时费用'],
    [1, '101室', a, [4821, '000000'], 'europe/berlin', 1.5],
    [2],
    [3, '102室', b],
  ]);
  const dry = await owner.importSheet('Machines', file, { DryRun: true });
  expect([dry.Applied, await owner.records()]).toEqual([false, []]);
  expect(dry.Columns.slice(0, 2)).toEqual([
    { header: '序号', readAs: null },
    { header: '设备名称', readAs: 'MachineName' },
  ]);
  expect(dry.Rows).toMatchObject([{ row: 4, status: 'added', values: { UserPass: '004821' } }, { row: 6 }]);
  expect(await owner.importSheet('Machines', file, {}, { 'idempotency-key': newId() })).toEqual({
    ...dry,
    Msg: '操作成功!',
    Applied: true,
  });
  expect(await owner.machine(a)).toMatchObject({
    userPass: '004821',
    timeZone: 'Europe/Berlin',
    hourlyRate: 1.5,
  });
  const audit = await owner.audit();
  expect(statuses(await owner.importSheet('Machines', file))).toEqual(['unchanged', 'unchanged']);
  expect(await owner.audit()).toEqual(audit);
});

test('a blank keeps its value, and a passcode that is set is never changed', async () => {
  const { owner, Mac } = await server.fixture({ AdminPass: '', HourlyRate: 2 });
  const sheet = `MAC,Name,User passcode,Admin passcode,Rate\n${Mac.toLowerCase()},,old,new,`;
  expect((await owner.importSheet('Machines', sheet)).Rows).toMatchObject([
    { status: 'changed', kept: ['User passcode'] },
  ]);
  expect(await owner.machine(Mac)).toMatchObject({
    machineName: '前门',
    userPass: 'user-secret',
    adminPass: 'new',
    hourlyRate: 2,
  });
});

test('one refused row applies nothing, and each says where and why', async () => {
  const { owner, guest, Mac } = await server.fixture({ HourlyRate: 2 });
  const [admin, fresh] = [await adminOf(server, owner, [Mac], { EndTime: fromNow(DAY) }), newMac()];
  const rows = [
    `${fresh},a,`,
    `${fresh},b,`,
    `${await guest.addMachine()},c,`,
    `${newMac()},,`,
    'All,d,',
    `${Mac},e,0`,
    `${newMac()},f,free`,
  ];
  const answer = await admin.importSheet('Machines', `MAC,Name,Rate\n${rows.join('\n')}`);
  expect(answer.Rows.map(({ ErrorCode, column }) => [ErrorCode, column].join())).toEqual([
    ',',
    'invalid_field,MAC',
    'machine_exists,MAC',
    'missing_field,Name',
    'invalid_field,MAC',
    'beyond_own_access,Rate',
    'invalid_field,Rate',
  ]);
  expect([answer.Applied, answer.Rows[1].Msg, (await admin.records()).length]).toEqual([
    false,
    'MAC conflicts with row 2.',
    1,
  ]);
});

test('these routes alone take a larger body', async () => {
  const owner = await server.user();
  const padded = (bytes) => `MAC,Name\n${newMac()},a\n`.padEnd(bytes, `${' '.repeat(999)}\n`);
  expect(statuses(await owner.importSheet('Machines', padded(2 ** 20)))).toEqual(['added']);
  expect(await owner.importSheet('Machines', padded(2 ** 20 + 1))).toMatchObject({
    ErrorCode: 'invalid_file',
    Field: 'File',
  });
  expect((await owner.importSheet('People', padded(1.2 * 2 ** 20))).Msg).toBe('The body is over 1536 KiB.');
  expect(await owner.outcome('importPeople', { File: 'Phone,MAC' })).toBe('invalid_file');
});

test("an import's longer body has room for its file, and not for more fields", async () => {
  const owner = await server.user();
  const fields = Object.fromEntries(Array.from({ length: 30_000 }, (_, n) => [`field${n}`, 1]));
  const file = `MAC,Name\n${newMac()},前门${'\n'.repeat(900_000)}`;
  expect(await owner.importSheet('Machines', file, { DryRun: true })).toMatchObject({
    Rows: [{ status: 'added' }],
  });
  expect(await owner.importSheet('Machines', file, fields)).toMatchObject({ ErrorCode: 'body_too_large' });
});

describe('a later import applies only the cells that changed', () => {
  const sheetOf = (Mac, { name = 'Washer', passcode = '1111', rate = 0 } = {}) =>
    `MAC,Name,Passcode,Rate\n${Mac},${name},${passcode},${rate}`;

  async function imported() {
    const owner = await server.user();
    const Mac = newMac();
    await owner.importSheet('Machines', sheetOf(Mac));
    return {
      owner,
      Mac,
      again: async (cells) => (await owner.importSheet('Machines', sheetOf(Mac, cells))).Rows[0],
    };
  }

  test('a price, a name and a passcode that were changed by hand stay', async () => {
    const { owner, Mac, again } = await imported();
    await owner.change(Mac, { HourlyRate: 2, MachineName: 'Big washer', UserPass: '' });
    expect(await again()).toMatchObject({ status: 'unchanged', kept: ['Name', 'Passcode', 'Rate'] });
    expect(await again({ name: 'Dryer', passcode: '2222' })).toMatchObject({
      status: 'changed',
      kept: ['Rate'],
    });
    expect(await owner.machine(Mac)).toMatchObject({ machineName: 'Dryer', userPass: '2222', hourlyRate: 2 });
  });

  test('a blank cell leaves the memory as it is', async () => {
    const { owner, Mac, again } = await imported();
    await owner.change(Mac, { HourlyRate: 2 });
    await again({ rate: '' });
    expect((await again()).status).toBe('unchanged');
    expect((await again({ rate: 3 })).status).toBe('changed');
  });

  test('a deleted machine comes back only by a changed row', async () => {
    const { owner, Mac, again } = await imported();
    await owner.call('deleteMachines', { Machines: [{ Mac }] });
    expect(await again()).toMatchObject({ status: 'unchanged', kept: ['MAC'] });
    expect((await again({ passcode: '2222' })).status).toBe('added');
    expect((await again({ passcode: '2222' })).kept).toBeUndefined();
  });

  test('the memory holds no passcode', async () => {
    const { owner, again } = await imported();
    await again({ passcode: 'plain-secret' });
    const rows = await server.sql('SELECT cells FROM imported_machines WHERE importerId = ?', owner.id);
    expect(rows).toEqual([{ cells: expect.not.stringContaining('plain-secret') }]);
  });
});

test('an id that is probably a mistyped MAC gets a warning', async () => {
  const owner = await server.user();
  const warned = async (...ids) => {
    const file = `MAC,Name\n${ids.map((id) => `${id},a`).join('\n')}`;
    const { Rows } = await owner.importSheet('Machines', file, { DryRun: true });
    return Rows.flatMap(({ values, warnings = [] }) => warnings.map(({ code }) => `${code} ${values.Mac}`));
  };
  const slips = ['98:7B:F3:5A:62', '98:7B:F3:5A:62:1O', '98-7B-F3-5A-62-100', '987BF35A621'];
  expect(await warned(...slips, 'washer-1', '100200300400500')).toEqual(slips.map((id) => `odd_mac ${id}`));
  expect(await warned(newMac(), 'washer-1', newMac().replaceAll(':', ' '))).toEqual(['odd_mac washer-1']);
});

test('a MAC with spaces, dots or invisible marks is the same machine, in sheets and in requests', async () => {
  const { owner, Mac } = await server.fixture();
  const dotted = Mac.replaceAll(':', '').replace(/(.{4})(?=.)/g, '$1.');
  for (const spelled of [Mac.replaceAll(':', ' '), dotted, `\u202a${Mac}\u200d`]) {
    expect(await owner.machine(spelled)).toMatchObject({ macAddress: Mac });
    expect(await owner.outcome('addMachine', { Machines: { Mac: spelled, MachineName: 'a' } })).toBe(
      'machine_exists',
    );
    expect(statuses(await owner.importSheet('Machines', `MAC,Name\n${spelled},前门`))).toEqual(['unchanged']);
    const { Rows } = await owner.importSheet('People', `Phone,Door\n100,${spelled}`, { DryRun: true });
    expect(Rows).toMatchObject([{ values: { Macs: [Mac] } }]);
  }
  const other = newMac();
  expect(await owner.addMachine({ Mac: `\u200e${other}` })).toBe(other);
});
