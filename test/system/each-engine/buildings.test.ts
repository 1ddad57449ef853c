import { constants, deflateRawSync } from 'node:zlib';
import { serve } from '../../support/server';
import { newStorage, sql } from '../../support/storage';
import { sleep } from '../../support/wait';
import { workbook } from '../../support/workbooks';

const lines = (header, count, row) => [header, ...Array.from({ length: count }, (_, n) => row(n))].join('\n');
const phoneOf = (n) => String(15_000_000_000 + n);

async function addUsers(storage, count) {
  const values = Array.from({ length: count }, (_, n) => `('a', '${phoneOf(n)}', 0, 0)`);
  await sql(storage, `INSERT INTO users (name, phone, registerType, createdAt) VALUES ${values}`);
}

/** A workbook whose one entry unpacks to a gigabyte, and says that it has `claimed` bytes. */
function bombs() {
  const block = (text) => deflateRawSync(text, { level: 9, finishFlush: constants.Z_FULL_FLUSH });
  const data = Buffer.concat([
    block('<r>'),
    ...Array(1000).fill(block('<a/>'.repeat(2 ** 18))),
    deflateRawSync(''),
  ]);
  const name = Buffer.from('xl/workbook.xml');
  const words = (...values) => Buffer.from(new Uint32Array(values).buffer);
  return [1000 * 2 ** 20 + 3, 100_000].map((claimed) => {
    const sizes = words(0, 0, data.length, claimed, name.length);
    const local = Buffer.concat([words(0x04034b50, 20), Buffer.from([8, 0]), sizes, name, data]);
    const central = Buffer.concat([words(0x02014b50, 20, 8 << 16), sizes, Buffer.alloc(14), name]);
    return Buffer.concat([
      local,
      central,
      words(0x06054b50, 0, 0x10001, central.length, local.length),
      Buffer.alloc(2),
    ]);
  });
}

test('under a heap of 256 MB, a gigabyte is refused and a million empty rows are passed over', async () => {
  const server = await serve({ ...(await newStorage()), NODE_OPTIONS: '--max-old-space-size=256' });
  const owner = await server.user();
  const [honest, lying] = bombs();
  expect((await owner.importSheet('Machines', honest)).Msg).toBe(
    'The file is over the limit of 20 MiB unpacked.',
  );
  expect((await owner.importSheet('Machines', lying)).Msg).toContain('cannot be read');
  const row = (...cells) =>
    `<row>${cells.map((text) => `<c t="inlineStr"><is><t>${text}</t></is></c>`).join('')}</row>`;
  const sparse = workbook([], {
    sheetData: row('MAC', 'Name') + '<row><c/></row>'.repeat(1e6) + row('A', 'a'),
  });
  expect((await owner.importSheet('Machines', sparse)).Rows).toMatchObject([
    { row: 1_000_002, status: 'added' },
  ]);
  expect((await owner.importSheet('Machines', `MAC,Name${'\n'.repeat(1e6)}B,b`)).Rows).toMatchObject([
    { row: 1_000_001 },
  ]);
});

test('a group stops at 200 machines, 2,000 members and 20,000 pairs', async () => {
  const server = await serve(await newStorage());
  const owner = await server.user();
  await addUsers(server.env, 2001);
  await owner.importSheet(
    'Machines',
    lines('MAC,Name', 201, (n) => `d${n},a`),
  );
  const doors = (count) => Array.from({ length: count }, (_, n) => `d${n}`);
  await expect(owner.group(['All'])).rejects.toThrow('group_too_large');
  const GroupId = await owner.group(doors(1), { Name: 'G' });
  expect(
    (
      await owner.importSheet(
        'People',
        lines('Phone,Group', 2000, (n) => `${phoneOf(n)},G`),
      )
    ).Applied,
  ).toBe(true);
  expect((await owner.addMember(GroupId, { phone: phoneOf(2000) })).ErrorCode).toBe('group_too_large');
  expect((await owner.editGroup(GroupId, { macs: doors(11) })).ErrorCode).toBe('group_too_large');
  expect((await owner.editGroup(GroupId, { macs: doors(10) })).Group.members).toBe(2000);
});

test('a kill -9 during an import or a change to a group leaves all of it or none', async () => {
  const storage = await newStorage();
  let server = await serve(storage);
  const owner = await server.user();
  await addUsers(storage, 1000);
  const GroupId = await owner.group([await owner.addMachine({ Mac: 'first' })], { Name: 'G' });
  const TABLES = [
    'machines',
    'permission_records',
    'audit_entries',
    'group_members',
    'group_machines',
    'invitations',
    'imported_people',
    'imported_doors',
    'imported_machines',
  ];
  const counts = async () =>
    (await sql(storage, `SELECT ${TABLES.map((table) => `(SELECT COUNT(*) FROM ${table}) AS ${table}`)}`))[0];
  const changes = [
    (by) =>
      by.importSheet(
        'Machines',
        lines('MAC,Name', 1000, (n) => `d${n},a`),
      ),
    (by) =>
      by.importSheet(
        'People',
        lines('Phone,Group', 1200, (n) => `${phoneOf(n)},G;d${n % 1000}`),
      ),
    (by) => by.editGroup(GroupId, { macs: ['first', 'd1', 'd2', 'd3', 'd4', 'd5'] }),
  ];
  for (const change of changes) {
    const [before, seen] = [await counts(), []];
    // Ever later, until the change gets through.
    for (let ms = 150, answer; !answer; ms *= 3) {
      const call = change(owner.with({ url: server.url })).catch(() => undefined);
      await Promise.race([call, sleep(ms)]);
      await server.process.stop('SIGKILL');
      answer = await call;
      server = await serve(storage);
      seen.push(await counts());
    }
    expect([seen[0], seen.at(-1)]).toEqual([before, expect.not.objectContaining(before)]);
    for (const state of seen) expect([before, seen.at(-1)]).toContainEqual(state);
  }
}, 600_000);
