import { rented } from '../../support/rented';
import { startServer } from '../../support/server';
import { MILLION } from '../../support/storage';
import { DAY, eventually, HOUR } from '../../support/wait';

test('LOG_RETENTION_DAYS prunes old entries and uses, and changes no balance, now or at a later report', async () => {
  const server = await startServer();
  const washer = await rented(server, {}, { MaxUses: 5 });
  const locker = await rented(server, { HourlyRate: 0.01, MaxUseMinutes: 200 * 24 * 60 }, { Money: 100 });
  await washer.use(60);
  await washer.stop(30);
  await locker.use(0);
  await server.sql(
    `INSERT INTO log_entries (userId, machineId, action, occurredAt, authorized)
     SELECT userId, machineId, 1, occurredAt, 1 FROM log_entries, ${MILLION} WHERE action = 1 AND n < 2500`,
  );
  const age = 100 * DAY;
  await server.sql('UPDATE log_entries SET occurredAt = occurredAt - ?', age);
  await server.sql('UPDATE metered_uses SET startedAt = startedAt - ?, endsAt = endsAt - ?', age, age);
  await washer.use(20);
  await washer.stop(10);
  await server.sql('UPDATE log_entries SET occurredAt = ? WHERE id = 4', Date.now() - 90 * DAY + HOUR);
  const balances = async () => [await washer.balance(), await locker.balance()];
  expect(await balances()).toEqual([6, 100]);

  await server.sibling(['worker'], { LOG_RETENTION_DAYS: '90' });
  await eventually(async () => (await washer.owner.log()).length === 3, 'the pruning');
  expect(await washer.guest.usage()).toMatchObject([{ cost: 1 }]);
  expect(await washer.guest.records()).toMatchObject([{ UsesLeft: 3 }]);
  expect(await balances()).toEqual([6, 100]);
  await washer.stop(15);
  await locker.stop(0);
  expect(await balances()).toEqual([6.5, 76]);
});

test("a deleted machine's former passcodes go once it can no longer be restored, and account logs after 90 days", async () => {
  const server = await startServer();
  const owner = await server.user({});
  const [old, recent] = [await owner.addMachine(), await owner.addMachine()];
  await owner.call('deleteMachines', { Machines: { Mac: 'All' } });
  await server.sql('UPDATE machines SET deletedAt = deletedAt - ? WHERE mac = ?', 31 * DAY, old);
  await server.sql('UPDATE account_events SET createdAt = createdAt - ?', 91 * DAY);
  const remembered = () =>
    server.sql('SELECT DISTINCT m.mac FROM former_passcodes f JOIN machines m ON m.id = f.machineId');

  await server.sibling(['worker']);
  await eventually(async () => (await remembered()).length === 1, 'the pruning');
  expect(await remembered()).toEqual([{ mac: recent }]);
  expect(await server.sql('SELECT id FROM account_events')).toEqual([]);
});
