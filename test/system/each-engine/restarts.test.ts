// Servers that are stopped, killed and started again.
import { once } from 'node:events';
import { connect } from 'node:net';
import { newId, newPhone } from '../../support/client';
import { startServer } from '../../support/server';
import { startGetui } from '../../support/stand-ins';
import { atOnce, DAY, eventually, MINUTE, sleep } from '../../support/wait';

let server, getui;
beforeAll(async () => {
  getui = await startGetui();
  server = await startServer({ ...getui.env, SMS_PROVIDER: 'log' });
});

test('old messages and expired rows are pruned, and nothing else', async () => {
  const { owner, guest, Mac } = await server.fixture();
  const leaveRows = async () => {
    await owner.grant(guest, Mac, 3, {}, { 'idempotency-key': newId() });
    await server.call('sendCode', { Phone: newPhone(), Purpose: 'reset' });
    await server.drained();
  };
  await leaveRows();
  await server.sql('UPDATE outbox SET createdAt = createdAt - ?', 30 * DAY);
  await server.sql('UPDATE stored_answers SET expiresAt = expiresAt - ?', DAY);
  await server.sql('UPDATE verification_codes SET createdAt = createdAt - ?', DAY);
  await leaveRows();
  expect(await guest.messages('addUserPermission')).toHaveLength(1);
  await server.stop();
  await server.start();
  const counts = async () =>
    Promise.all(
      ['outbox', 'stored_answers', 'verification_codes'].map(
        async (table) => (await server.sql(`SELECT id FROM ${table}`)).length,
      ),
    );
  await eventually(async () => (await counts())[2] === 1, 'the pruning');
  expect(await counts()).toEqual([1, 1, 1]);
});

test('serve --no-worker sends nothing, and a worker started later sends it', async () => {
  const api = await startServer(getui.env, ['serve', '--no-worker']);
  const { owner, guest, Mac } = await api.fixture();
  await owner.grant(guest, Mac, 3);
  await sleep(1000);
  expect(getui.sentTo(guest.cid)).toEqual([]);
  const worker = await api.sibling(['worker']);
  await api.drained();
  expect(getui.triesFor(guest.cid).length).toBe(1);
  expect(await worker.stop()).toBe(0);
  expect(await api.stop()).toBe(0);
});

test('SIGTERM finishes the request and the delivery that are in flight', async () => {
  const { owner, guest, Mac } = await server.fixture();
  getui.fault = () => sleep(1500);
  await owner.grant(guest, Mac, 3);
  await eventually(() => getui.triesFor(guest.cid).length === 1, 'the attempt');
  const body = JSON.stringify({ Token: guest.token, Mac });
  const socket = connect(Number(server.env.PORT), '127.0.0.1');
  socket.write(
    `POST /user/infoUseMachine HTTP/1.1\r\nHost: a\r\nExpect: 100-continue\r\nContent-Length: ${body.length}\r\n\r\n`,
  );
  await once(socket, 'data');
  const exited = server.stop('SIGTERM');
  await eventually(() => server.logLines.some(({ msg }) => msg === 'stopping'), 'the signal');
  socket.write(body);
  expect(String((await once(socket, 'data'))[0])).toContain('HTTP/1.1 200');
  expect(await exited).toBe(0);
  expect(await server.sql('SELECT state FROM outbox WHERE userId = ?', guest.id)).toEqual([
    { state: 'delivered' },
  ]);
  getui.fault = undefined;
  await server.start();
});

test('after kill -9 during writes, every acknowledged change is there and its push is delivered, in order', async () => {
  const { owner, Mac } = await server.fixture();
  const guests = await atOnce(4, () => server.user());
  const acknowledged = guests.map(() => []);
  for (let round = 0; round < 2; round++) {
    const writers = guests.map(async (guest, index) => {
      for (let Money = round * 1000; Money < round * 1000 + 500; Money++) {
        if ((await owner.tryGrant(guest, Mac, 3, { Money }).catch(() => 'lost')) !== 'ok') return;
        acknowledged[index].push(Money);
      }
    });
    await eventually(
      () => acknowledged.every((amounts) => amounts.at(-1) >= round * 1000 + 8),
      'some writes',
    );
    await server.stop('SIGKILL');
    await Promise.all(writers);
    await server.start();
  }
  await server.drained();
  for (const [index, guest] of guests.entries()) {
    const stored = (await guest.records()).map(({ Money }) => Money);
    expect(stored).toEqual(expect.arrayContaining(acknowledged[index]));
    expect(getui.sentTo(guest.cid).map(({ Money }) => Money)).toEqual(stored);
  }
});

test('a kill -9 in the middle of a batch, and the same batch again, give each entry once', async () => {
  const { owner, guest, Mac } = await server.fixture({ HourlyRate: 6 });
  await owner.grant(guest, Mac, 3, { Money: 100 });
  const start = Date.now() - DAY;
  const Operations = Array.from({ length: 500 }, (_, i) => ({
    Mac,
    Action: i % 2 ? 'Stop' : 'Use',
    EventId: `e${i}`,
    OccurredAt: new Date(start + i * MINUTE).toISOString(),
  }));
  let cutOff = 0;
  for (const ms of [20, 80, 200]) {
    const sent = guest.call('reportOperations', { Operations }).catch(() => cutOff++);
    await sleep(ms);
    await Promise.all([server.stop('SIGKILL'), sent]);
    await server.start();
  }
  expect(cutOff).toBeGreaterThan(0);
  await guest.call('reportOperations', { Operations });
  // 250 uses of a minute, at 6.00 an hour.
  expect((await owner.log(Mac)).length).toBe(500);
  expect(await guest.balance(Mac)).toBe(75);
});

test('a crash between the change and its answer still makes one', async () => {
  const { guest, Mac } = await server.fixture();
  const [key, body] = [
    { 'idempotency-key': newId() },
    JSON.stringify({ Token: guest.token, ApplyDetail: { Mac, Permission: 3 } }),
  ];
  // The socket is never read, so the client does not learn what became of its request.
  const socket = connect(Number(server.env.PORT), '127.0.0.1')
    .on('error', () => undefined)
    .pause();
  await once(socket, 'connect');
  socket.write(
    `POST /user/applyPermission HTTP/1.1\r\nHost: a\r\nIdempotency-Key: ${key['idempotency-key']}\r\nContent-Length: ${body.length}\r\n\r\n${body}`,
  );
  const { id } = await eventually(
    async () => (await server.sql('SELECT id FROM applications WHERE userId = ?', guest.id))[0],
    'the change',
  );
  await server.stop('SIGKILL');
  socket.destroy();
  await server.start();
  expect((await server.call('applyForPermission', body, key)).ApplyDetail.id).toBe(id);
  expect((await guest.call('listMyApplications')).Applyings).toHaveLength(1);
});
