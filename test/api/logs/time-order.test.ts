import { parse } from 'csv-parse/sync';
import { operation } from '../../support/contract';
import { sharedServer } from '../../support/server';
import { DAY, fromNow, HOUR } from '../../support/wait';

const server = sharedServer();
const MacList = [{ Mac: 'All' }];
let owner, guest, byTime;

async function csvOf(user, body) {
  const answer = await fetch(server.url + operation('exportMachineLog').path, {
    method: 'POST',
    body: JSON.stringify({ Token: user.token, MacList, ...body }),
  });
  return parse(await answer.text(), { columns: true, bom: true });
}

/** The ids of all pages, the oldest first. */
async function paged(user, id, body) {
  const ids = [];
  let Cursor;
  do {
    const page = await user.call(id, { ...body, Order: 'time', Cursor });
    ids.unshift(...(page.MachineLog ?? page.UserLog).map((entry) => entry.id));
    Cursor = page.NextCursor ?? undefined;
  } while (Cursor);
  return ids;
}

// Two clocks, more entries of one instant than a batch holds, and gaps of hours, days and decades.
beforeAll(async () => {
  let Mac;
  ({ owner, guest, Mac } = await server.fixture());
  const abroad = await owner.addMachine({ TimeZone: 'Europe/Berlin' });
  for (const each of [Mac, abroad]) await owner.grant(guest, each, 3, { StartTime: fromNow(-10 * DAY) });
  const report = (user, Operations) => user.call('reportOperations', { Operations });
  await owner.report(Mac);
  const OccurredAt = fromNow(-2 * DAY);
  for (const each of [Mac, abroad, Mac])
    await report(guest, Array(400).fill({ Mac: each, Action: 'Stop', OccurredAt }));
  const spread = Array.from({ length: 40 }, (_, n) => fromNow(-((n * 37) % 40) * 17 * HOUR));
  await report(
    guest,
    spread.map((at, n) => ({ Mac: n % 2 ? Mac : abroad, Action: 'Use', OccurredAt: at })),
  );
  const [newest] = (await owner.call('listMachineLog', { MacList, Limit: 1 })).MachineLog;
  await server.sql('UPDATE log_entries SET occurredAt = ? WHERE id = ?', Date.UTC(2001, 0, 1), newest.id);
  byTime = await server.sql(
    'SELECT id, userId, occurredAt, authorized FROM log_entries WHERE userId IN (?, ?) ORDER BY occurredAt, id',
    owner.id,
    guest.id,
  );
});

const idsWhere = (isWanted = () => true) => byTime.filter(isWanted).map(({ id }) => id);

test.each([97, 1000])('pages of %s hold every entry once, in order of time', async (Limit) => {
  expect(await paged(owner, 'listMachineLog', { MacList, Limit })).toEqual(idsWhere());
});

test('the filters still count', async () => {
  const [From, To] = [fromNow(-20 * DAY), fromNow(-3 * DAY)];
  const isWithin = ({ occurredAt }) => occurredAt >= Date.parse(From) && occurredAt < Date.parse(To);
  expect(await paged(owner, 'listMachineLog', { MacList, Limit: 3, From, To })).toEqual(idsWhere(isWithin));
  expect(await paged(owner, 'listMachineLog', { MacList, Limit: 7, Authorized: false })).toEqual(
    idsWhere(({ authorized }) => !authorized),
  );
  expect(await paged(guest, 'listUserLog', { UserList: [{ UserId: 'All' }], Limit: 500 })).toEqual(
    idsWhere(({ userId }) => userId === guest.id),
  );
});

test('the export has the same order', async () => {
  expect((await csvOf(owner, { Order: 'time' })).map(({ Id }) => Number(Id))).toEqual(idsWhere());
});

test('the log and its export name the manager who ended a use', async () => {
  const scene = await server.fixture({ HourlyRate: 1 });
  await scene.owner.call('updateProfile', { UserName: '=Office' });
  await scene.owner.grant(scene.guest, scene.Mac, 3, { Money: 5 });
  await scene.guest.report(scene.Mac);
  await scene.owner.call('endUse', { Mac: scene.Mac, UserList: { UserId: scene.guest.id } });
  expect((await scene.owner.log()).map(({ reportedByName }) => reportedByName)).toEqual([
    undefined,
    '=Office',
  ]);
  expect(await csvOf(scene.owner)).toMatchObject([
    { ReportedById: '', ReportedByName: '' },
    { ReportedById: String(scene.owner.id), ReportedByName: "'=Office" },
  ]);
});
