// What one account can do to others, and to the server.
import { newId, newMac } from '../../support/client';
import { sharedServer, startServer } from '../../support/server';
import { HOUR } from '../../support/wait';

const server = sharedServer();

test('MACHINES_PER_USER counts the live machines that a user added, whoever owns them', async () => {
  const strict = await startServer({ MACHINES_PER_USER: '2' });
  const { owner, guest, Mac } = await strict.fixture();
  const add = (user) => user.outcome('addMachine', { Machines: { Mac: newMac(), MachineName: '门' } });
  const sheet = await owner.importSheet('Machines', `MAC,Name\n${Mac},Old\n${newMac()},A\n${newMac()},B`);
  expect(sheet.Rows.map(({ status, ErrorCode }) => ErrorCode ?? status)).toEqual([
    'changed',
    'added',
    'too_many_machines',
  ]);
  for (const each of [Mac, await owner.addMachine()])
    await owner.call('transferMachine', { Mac: each, UserList: { UserId: guest.id } });
  expect(await add(owner)).toBe('too_many_machines');
  expect(await add(guest)).toBe('ok');
  await guest.call('deleteMachines', { Machines: { Mac } });
  expect(await add(owner)).toBe('ok');
});

test('machine_exists tells the buyer what to do', async () => {
  const { guest, Mac } = await server.fixture();
  const answer = await guest.try(
    'addMachine',
    { Machines: { Mac, MachineName: '门' } },
    { 'accept-language': 'en' },
  );
  expect(answer.Msg).toMatch(/transfer it.*operator/);
});

test("one call gives up all of an owner's machines, and they leave the list of keys until a new key comes", async () => {
  const { owner: stranger, guest, Mac } = await server.fixture();
  const [pressed, landlord] = [await stranger.addMachine(), await server.user()];
  const home = await landlord.addMachine();
  await stranger.grant(guest, Mac, 2);
  await stranger.grant(guest, pressed, 5);
  await landlord.grant(guest, home, 3);
  const keys = async (GivenUp = false) => (await guest.call('listUserAccess', { GivenUp })).Machines;
  const OwnerId = (await keys())[0].ownerId;
  expect(OwnerId).toBe(stranger.id);
  expect((await guest.try('giveUpAccess', { OwnerId, Mac })).Field).toBe('OwnerId');
  expect(await guest.outcome('giveUpAccess', {})).toBe('missing_field');
  expect(await guest.outcome('giveUpAccess', { OwnerId: guest.id })).toBe('no_record');
  expect(await landlord.outcome('giveUpAccess', { OwnerId: landlord.id })).toBe('owns_machines');

  for (let tries = 0; tries < 2; tries++) await guest.call('giveUpAccess', { OwnerId });
  expect(await guest.levels(Mac, home)).toEqual([5, 3]);
  expect(await keys()).toMatchObject([{ Machine: { macAddress: home } }]);
  expect((await keys(true)).map(({ Machine }) => Machine.macAddress)).toEqual([Mac, pressed]);
  // Programs written for 1.1.0 send no such filter, and expect every machine with a record.
  for (const list of ['listMachines', 'listUserAccess']) expect((await guest.call(list)).Total).toBe(3);
  expect((await stranger.call('listUserAccess', { UserList: { UserId: guest.id } })).Total).toBe(2);
  await stranger.grant(guest, Mac, 3);
  expect(await keys()).toHaveLength(2);
});

test('a machine that was given up stays among the keys until the running use is stopped', async () => {
  const { owner, guest, Mac } = await server.fixture({ HourlyRate: 6 });
  await owner.grant(guest, Mac, 3);
  await owner.adjust(guest, Mac, 10);
  await guest.report(Mac, 'Use');
  await guest.call('giveUpAccess', { Mac });
  const keys = async () => (await guest.call('listUserAccess', { GivenUp: false })).Machines;
  expect(await keys()).toMatchObject([{ useStartedAt: expect.any(String) }]);
  await guest.report(Mac, 'Stop');
  expect(await keys()).toEqual([]);
});

test('one applicant causes at most 20 pushes an hour for one machine, and every application is stored', async () => {
  const { owner, guest, Mac } = await server.fixture();
  for (let count = 0; count < 22; count++)
    await guest.call('withdrawApplication', { ShenQingId: await guest.apply(Mac) });
  expect(await owner.messages('applyPermission')).toHaveLength(20);
  expect((await guest.call('listMyApplications')).Applyings).toHaveLength(22);
  await server.sql('UPDATE applications SET createdAt = createdAt - ? WHERE userId = ?', HOUR, guest.id);
  await guest.apply(Mac);
  expect(await owner.messages('applyPermission')).toHaveLength(21);
});

const storedAnswers = (user) =>
  server.sql('SELECT id FROM stored_answers WHERE userId = ? ORDER BY id', user.id);

test('a dry run stores no answer, so its key is still free for the real one', async () => {
  const owner = await server.user();
  const [sheet, key] = [`MAC,Name\n${newMac()},Lobby`, { 'idempotency-key': newId() }];
  await owner.importSheet('Machines', sheet, { DryRun: true }, key);
  expect(await storedAnswers(owner)).toEqual([]);
  expect((await owner.importSheet('Machines', sheet, {}, key)).Applied).toBe(true);
});

test("beyond 32 MiB a user's oldest stored answers go, and the newest still answers a retry", async () => {
  const { owner, guest, Mac } = await server.fixture();
  await owner.grant(guest, Mac, 3);
  const adjust = (key) => owner.adjust(guest, Mac, 1, {}, { 'idempotency-key': key });
  for (const key of ['first', 'second']) await adjust(key);
  const [, second] = await storedAnswers(owner);
  await server.sql(
    'UPDATE stored_answers SET bytesSoFar = bytesSoFar + ? WHERE id = ?',
    32 * 2 ** 20 - 100,
    second.id,
  );
  await adjust('third');
  expect(await storedAnswers(owner)).toEqual([second, expect.anything()]);
  expect((await adjust('third')).Balance).toBe(3);
});
