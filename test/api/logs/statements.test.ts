import { sharedServer } from '../../support/server';
import { DAY, fromNow, HOUR, MINUTE } from '../../support/wait';

const server = sharedServer();

const MIDNIGHT = Math.floor(Date.now() / DAY) * DAY - 5 * DAY;
const at = (ms) => new Date(MIDNIGHT + ms).toISOString();
const ALWAYS = { From: '2000-1-1 0:00', To: '2100-1-1 0:00' };

async function washer(fields = {}) {
  const scene = await server.fixture({ HourlyRate: 6, MaxUseMinutes: 60, TimeZone: 'UTC', ...fields });
  await scene.owner.grant(scene.guest, scene.Mac, 3, { Money: 10 });
  return scene;
}

async function wash(user, Mac, start, minutes) {
  await user.report(Mac, 'Use', { OccurredAt: at(start) });
  await user.report(Mac, 'Stop', { OccurredAt: at(start + minutes * MINUTE) });
}

test('a statement has grants, edits, top-ups, adjustments and ended uses, and closes with the balance', async () => {
  const { owner, guest, Mac } = await washer();
  await wash(guest, Mac, 0, 30);
  await owner.update(guest, Mac, 3, { Money: 8.1 });
  await owner.update(guest, Mac, 3, { EndTime: '2090-1-1 0:00' });
  await owner.decide(await guest.apply(Mac, { Money: 0.2 }), 1);
  await owner.adjust(guest, Mac, -1.15, { Reason: '退款' });
  await guest.report(Mac);

  const statement = await guest.call('getStatement', { Mac, ...ALWAYS });
  expect(statement).toMatchObject({ Opening: 0, Closing: 4.15, NextCursor: null });
  expect(statement.Lines).toMatchObject([
    { kind: 'use', amount: -3, at: at(30 * MINUTE), seconds: 1800 },
    { kind: 'credit', amount: 10, reason: '', seconds: null },
    { kind: 'credit', amount: -1.9 },
    { kind: 'credit', amount: 0.2 },
    { kind: 'adjustment', amount: -1.15, reason: '退款' },
  ]);
  expect(await guest.balance(Mac)).toBe(4.15);
  expect(await owner.call('getStatement', { Mac, UserList: { Phone: guest.phone }, ...ALWAYS })).toEqual(
    statement,
  );

  const newest = await guest.call('getStatement', { Mac, ...ALWAYS, Limit: 3 });
  const oldest = await guest.call('getStatement', { Mac, ...ALWAYS, Limit: 3, Cursor: newest.NextCursor });
  expect([...oldest.Lines, ...newest.Lines]).toEqual(statement.Lines);
  expect(oldest).toMatchObject({ Opening: 0, Closing: 4.15, NextCursor: null });
});

test('a use belongs to the period in which it ended, and a late stop moves it', async () => {
  const { guest, Mac } = await washer();
  await guest.report(Mac, 'Use', { OccurredAt: at(-20 * MINUTE) });
  const day = (index) =>
    guest.call('getStatement', { Mac, From: at(index * DAY), To: at((index + 1) * DAY) });
  expect(await day(-1)).toMatchObject({ Opening: 0, Closing: 0, Lines: [] });
  expect(await day(0)).toMatchObject({ Opening: 0, Closing: -6, Lines: [{ at: at(40 * MINUTE) }] });
  await guest.report(Mac, 'Stop', { OccurredAt: at(-10 * MINUTE) });
  expect(await day(-1)).toMatchObject({ Opening: 0, Closing: -1, Lines: [{ amount: -1 }] });
  expect(await day(0)).toMatchObject({ Opening: -1, Closing: -1, Lines: [] });
  expect(await day(30)).toMatchObject({ Opening: 9, Closing: 9, Lines: [] });
});

test("a stop that a phone's clock puts ahead is in every period that reaches past now", async () => {
  const { guest, Mac } = await washer();
  await guest.report(Mac, 'Use', { OccurredAt: fromNow(-6 * MINUTE) });
  await guest.report(Mac, 'Stop', { OccurredAt: fromNow(4 * MINUTE) });
  const { Closing } = await guest.call('getStatement', { Mac, From: at(0), To: fromNow(MINUTE) });
  expect(Closing).toBe(9);
});

test('credit with no known date is in Opening', async () => {
  const { guest, Mac } = await washer();
  await server.sql('DELETE FROM audit_entries WHERE userId = ?', guest.id);
  expect(await guest.call('getStatement', { Mac, ...ALWAYS })).toMatchObject({
    Opening: 10,
    Closing: 10,
    Lines: [],
  });
});

test("totals add each user's ended uses over machines and clocks, as their statements do", async () => {
  const { owner, guest, Mac } = await washer();
  const [other, dryer] = [
    await server.user(),
    await owner.addMachine({ HourlyRate: 3, TimeZone: 'Asia/Tokyo' }),
  ];
  await owner.grant(guest, dryer, 3, { Money: 10 });
  await owner.grant(other, Mac, 3, { Money: 10 });
  await wash(guest, Mac, -10 * MINUTE, 30);
  await wash(guest, dryer, HOUR, 20);
  await wash(other, Mac, 2 * HOUR, 10);
  await wash(other, Mac, DAY - 10 * MINUTE, 10);
  await other.report(Mac);

  const totals = (more) =>
    owner.call('getUsageTotals', { MacList: { Mac: 'All' }, From: at(0), To: at(DAY), ...more });
  expect((await totals()).Totals).toMatchObject([
    { User: { id: guest.id, phone: guest.phone }, uses: 2, seconds: 3000, cost: 4 },
    { User: { id: other.id }, uses: 1, seconds: 600, cost: 1 },
  ]);
  const { Totals, NextCursor } = await totals({ To: fromNow(DAY), Limit: 1 });
  expect(Totals).toMatchObject([{ User: { id: other.id }, uses: 2 }]);
  expect((await totals({ Limit: 1, Cursor: NextCursor })).Totals).toMatchObject([{ User: { id: guest.id } }]);
});

test('getUseCounts takes UserList and Authorized', async () => {
  const { owner, guest, Mac } = await washer();
  const revoked = await server.user();
  await owner.grant(revoked, Mac, 5);
  await wash(guest, Mac, HOUR, 30);
  await wash(revoked, Mac, 2 * HOUR, 10);
  const count = async (filter) =>
    (await owner.call('getUseCounts', { MacList: { Mac }, From: at(0), To: at(DAY), ...filter })).Days[0];
  expect(await count({})).toMatchObject({ uses: 2, unauthorized: 1, cost: 4 });
  expect(await count({ UserList: [{ UserId: guest.id }] })).toMatchObject({
    uses: 1,
    unauthorized: 0,
    cost: 3,
  });
  expect(await count({ Authorized: false })).toMatchObject({ uses: 1, unauthorized: 1, cost: 1 });
  expect(await count({ Authorized: true, UserList: [{ UserId: revoked.id }] })).toMatchObject({
    uses: 0,
    cost: 0,
  });
});

test('totals count the uses of a free machine that takes reservations', async () => {
  const { owner, guest, Mac } = await washer({ HourlyRate: 0, MaxReserveMinutes: 60 });
  await wash(guest, Mac, 0, 30);
  const { Totals } = await owner.call('getUsageTotals', { MacList: { Mac }, ...ALWAYS });
  expect(Totals).toMatchObject([{ uses: 1, seconds: 1800, cost: 0 }]);
});
