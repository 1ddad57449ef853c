// The export and the erasure, against every column of the database that holds a user's id.
import { PERSONAL_DATA } from '../../../src/auth/accounts/personal-data';
import { PASSWORD, Person } from '../../support/client';
import { fillDatabase } from '../../support/filled';
import { startServer } from '../../support/server';
import { dump, ENGINE } from '../../support/storage';
import { TOUR_SETTINGS } from '../../support/tour';

const HOLDS_USER =
  /^(userId|\w+UserId|(actor|creator|grantor|importer|owner|formerOwner|addedBy)Id|reportedBy)$/;
/** A new kind of id is in neither pattern, and fails the first test until someone decides. */
const HOLDS_OTHER =
  /^(machine|group|leftGroup|member|record|lastRecord|topUpRecord|application|invitation|lastInvitation|webhook|message|gateway|device|code|pass|calendar)Id$/;

let server, tables, owner, guest;
beforeAll(async () => {
  server = await startServer(TOUR_SETTINGS);
  const [token] = await fillDatabase(server);
  owner = Object.assign(new Person(server.url, token), { id: 1 });
  const [{ phone }] = await server.sql('SELECT phone FROM users WHERE id = 2');
  guest = await owner.with({ id: 2, phone }).onWeb();
  tables = await rowsOfAll();
});

async function rowsOfAll() {
  const dumped = Object.entries(await dump(server.env));
  return Object.fromEntries(dumped.map(([table, rows]) => [table, rows.map((row) => JSON.parse(row))]));
}

const rowsOf = (all, { table, column }, userId) => all[table].filter((row) => row[column] === userId);

test("every column that holds a user's id is known to the export and the erasure", () => {
  const columns = Object.entries(tables).flatMap(([table, [row]]) =>
    Object.keys(row).map((column) => ({ table, column })),
  );
  const nameOf = ({ table, column }) => `${table}.${column}`;
  const ids = columns.filter(({ column }) => /(Id|By)$/.test(column));
  expect(ids.filter(({ column }) => !HOLDS_USER.test(column) && !HOLDS_OTHER.test(column))).toEqual([]);
  const ofUsers = ['users.id', ...ids.filter(({ column }) => HOLDS_USER.test(column)).map(nameOf)];
  expect(PERSONAL_DATA.map(nameOf).sort()).toEqual(ofUsers.sort());
});

test("every column that holds a user's id leads an index, so that an export reads no whole table", async () => {
  const leading = await server.sql(
    ENGINE === 'sqlite'
      ? `SELECT t.name AS tableName, c.name AS columnName
         FROM sqlite_master t, pragma_index_list(t.name) i, pragma_index_info(i.name) c WHERE c.seqno = 0
         UNION SELECT t.name, c.name FROM sqlite_master t, pragma_table_info(t.name) c WHERE c.pk = 1`
      : `SELECT table_name AS tableName, column_name AS columnName
         FROM information_schema.statistics WHERE table_schema = DATABASE() AND seq_in_index = 1`,
  );
  const isIndexed = ({ table, column }) =>
    leading.some(({ tableName, columnName }) => tableName === table && columnName === column);
  expect(PERSONAL_DATA.filter((data) => !isIndexed(data)).map(({ name }) => name)).toEqual([]);
});

test.each(['owner', 'guest'])("the %s's export has each of their rows, and no secret", async (who) => {
  const user = { owner, guest }[who];
  expect(await user.outcome('exportAccount', { Password: 'a guess' })).toBe('wrong_password');
  const { Data, text, headers } = await user.call('exportAccount', { Password: PASSWORD });
  const all = await rowsOfAll();

  expect(headers.get('content-disposition')).toContain('attachment');
  const counts = (countOf) => Object.fromEntries(PERSONAL_DATA.map((data) => [data.name, countOf(data)]));
  expect(counts(({ name }) => Data[name].length)).toEqual(
    counts((data) => rowsOf(all, data, user.id).length),
  );
  expect(Data.profile).toMatchObject([{ id: user.id, name: '测试', createdAt: expect.stringMatching(/Z$/) }]);
  expect(Data.records[0].mac).toMatch(/^A0:/);
  const isSecret = /Digest|digest|Hash|secret|Pass$|digits|Token|^code$|^outcome$/;
  const secrets = Object.values(all)
    .flat()
    .flatMap((row) =>
      Object.entries(row).filter(([column, value]) => isSecret.test(column) && value?.length > 8),
    );
  expect(secrets.filter(([, value]) => text.includes(value))).toEqual([]);
  expect(text).not.toMatch(/-secret|\.ics|http:|lk[gp]?_|whsec_/);
});

test('deleting an account removes or blanks what the list says', async () => {
  const { Gateways } = await owner.call('listGateways');
  await owner.call('deleteGateway', { GatewayId: Gateways[0].id, Force: true });
  await owner.call('deleteMachines', { Machines: { Mac: 'All' } });
  for (const user of [guest, owner]) await user.call('deleteAccount', { Password: PASSWORD });
  const all = await rowsOfAll();

  const left = PERSONAL_DATA.flatMap((data) => {
    const rows = [1, 2].flatMap((id) => rowsOf(all, data, id));
    const isGone = data.erasure === 'delete' || ['webhooks', 'gateways', 'calendars'].includes(data.table);
    if (isGone) return rows.length > 0 ? data.name : [];
    const blanked = typeof data.erasure === 'object' ? Object.keys(data.erasure) : [];
    return rows.some((row) => blanked.some((column) => row[column])) ? data.name : [];
  });
  expect(left).toEqual([]);
  const phones = tables.users.slice(0, 2).map(({ phone }) => phone);
  expect(JSON.stringify(all)).not.toMatch(new RegExp([...phones, '借用', '"script"'].join('|')));
});
