import { once } from 'node:events';
import { statSync } from 'node:fs';
import { connect } from 'node:net';
import { freePort } from '../../../tools/local/daemons';
import { scratch } from '../../support/cleanup';
import { newId, newPhone, PASSWORD, tally } from '../../support/client';
import { contract } from '../../support/contract';
import { latchkey } from '../../support/process';
import { serve, startServer } from '../../support/server';
import { startGetui } from '../../support/stand-ins';
import { atOnce, DAY, eventually, sleep } from '../../support/wait';

let server, getui;
beforeAll(async () => {
  getui = await startGetui();
  server = await startServer({
    ...getui.env,
    METRICS_PORT: String(await freePort()),
    CORS_ORIGINS: 'https://app.example.com',
    SMS_PROVIDER: 'log',
  });
});

test('with no settings it keeps its data and its key where only its owner reads them', async () => {
  const DATA_DIR = `${scratch()}/data`;
  await serve({ DATA_DIR });
  expect(
    ['', '/secret.key', '/latchkey.sqlite'].map((file) => statSync(DATA_DIR + file).mode & 0o077),
  ).toEqual([0, 0, 0]);
});

test('/ leads to Swagger UI, and /openapi.json is the contract', async () => {
  const page = await fetch(server.url);
  expect([page.url, page.status]).toEqual([`${server.url}/docs`, 200]);
  expect(await (await fetch(`${server.url}/openapi.json`)).json()).toEqual(contract);
});

test('only the listed origins pass CORS', async () => {
  const allowed = async (origin) => {
    const headers = {
      origin,
      'access-control-request-method': 'POST',
      'access-control-request-headers': 'authorization',
    };
    return (await fetch(`${server.url}/api/login`, { method: 'OPTIONS', headers })).headers.get(
      'access-control-allow-origin',
    );
  };
  expect([await allowed('https://app.example.com'), await allowed('https://other.example.com')]).toEqual([
    'https://app.example.com',
    null,
  ]);
});

test('each request has an id in its answer and in its log line', async () => {
  const requestId = (await server.try('logout')).headers.get('x-request-id');
  const line = await eventually(
    () => server.logLines.find((each) => each.requestId === requestId),
    'the line',
  );
  expect(line).toMatchObject({ level: 'info', route: '/api/logout', status: 400, outcome: 'invalid_token' });
});

test('metrics count requests, latency, the outbox and deliveries, on their own port only', async () => {
  const { owner, guest, Mac } = await server.fixture();
  const metrics = async () => (await fetch(`http://127.0.0.1:${server.env.METRICS_PORT}/metrics`)).text();
  getui.fault = () => [500, {}];
  await owner.grant(guest, Mac, 3);
  await guest.tryGrant(owner, Mac, 3);
  const text = await eventually(
    async () => (await metrics()).match(/^[^]*deliveries_total\{channel="push",outcome="retry"\}[^]*$/)?.[0],
    'a retry',
  );
  expect(text).toContain(
    'latchkey_http_requests_total{route="/admin/addUserPermission",outcome="success"} 1',
  );
  expect(text).toContain(
    'latchkey_http_requests_total{route="/admin/addUserPermission",outcome="not_manager"} 1',
  );
  expect(text).toContain('latchkey_http_request_duration_seconds_count{route="/admin/addUserPermission"} 2');
  expect(text).toContain('latchkey_outbox_depth{channel="push"} 1');
  expect(Number(/oldest_age_seconds\{channel="push"\} (\S+)/.exec(text)[1])).toBeGreaterThan(0);
  getui.fault = undefined;
  await server.drained();
  expect(await metrics()).toContain('latchkey_outbox_depth{channel="push"} 0');
  expect((await fetch(`${server.url}/metrics`)).status).toBe(404);
});

test('the command line has help, a version and exit codes', async () => {
  expect(await latchkey(['--help'])).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/serve[^]*worker[^]*migrate[^]*import[^]*backup[^]*restore/),
  });
  expect(await latchkey(['--version'])).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/^\d+\.\d+\.\d+\n$/),
  });
  expect(await latchkey(['fly'])).toMatchObject({ code: 2 });
  expect(await latchkey(['serve'], { PORT: 'eighty' })).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/^latchkey: PORT must be .*\n$/),
  });
  expect(await latchkey(['serve'], { ...server.env, METRICS_PORT: '' })).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('HOST and PORT'),
  });
  expect(await latchkey(['user', 'find', '110'], { DATA_DIR: scratch() })).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('no database'),
  });
  expect(await latchkey(['migrate'], server.env)).toMatchObject({
    code: 0,
    stdout: 'The database is up to date.\n',
  });
});

test("the operator repairs an account's phone and password", async () => {
  const [user, other, Phone] = [await server.user(), await server.user(), newPhone()];
  const run = (args, input) => latchkey(['user', ...args], server.env, input);
  expect(await run(['find', `+86${user.phone}`])).toMatchObject({ code: 0, stdout: `${user.id}\n` });
  expect(await run(['set-phone', user.id, other.phone])).toMatchObject({
    code: 1,
    stderr: expect.stringContaining(`User ${other.id}`),
  });
  expect(await run(['set-phone', user.id, 'none'])).toMatchObject({ code: 2 });
  expect(await run(['set-password', user.id], '')).toMatchObject({ code: 2 });
  expect([
    (await run(['set-phone', user.id, Phone])).code,
    (await run(['set-password', user.id], ' 新密码\n')).code,
  ]).toEqual([0, 0]);
  expect([
    await user.outcome('listMessages'),
    await server.outcome('login', { Phone, Password: ' 新密码' }),
  ]).toEqual(['invalid_token', 'ok']);
});

test('the operator takes a machine from a stranger who added it first, and gives level 0', async () => {
  const { owner: stranger, guest: rightful, Mac } = await server.fixture();
  const [friend, maker] = [await server.user(), await server.user()];
  await stranger.grant(friend, Mac, 1);
  expect(await latchkey(['machine', 'reassign', Mac.toLowerCase(), rightful.id], server.env)).toMatchObject({
    code: 0,
  });
  expect(await latchkey(['machine', 'grant-manufacturer', Mac, maker.id], server.env)).toMatchObject({
    code: 0,
  });
  expect([
    await stranger.passcodes(Mac),
    await friend.passcodes(Mac),
    (await rightful.records())[0].Permission,
  ]).toEqual([[], [], 1]);
  expect([await maker.tryGrant(friend, Mac, 1), await maker.tryGrant(rightful, Mac, 5)]).toEqual([
    'ok',
    'target_too_strong',
  ]);
  expect(await getui.next(maker.cid, 'addUserPermission')).toMatchObject({ Permission: 0 });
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
  expect([getui.triesFor(guest.cid).length, await worker.stop(), await api.stop()]).toEqual([1, 0, 0]);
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

test('under a 256 MB heap, abuse is refused while other calls are served', async () => {
  const small = await startServer({ NODE_OPTIONS: '--max-old-space-size=256' });
  const { owner, Mac } = await small.fixture();
  const raw = async (length, body) => {
    const socket = connect(Number(small.env.PORT), '127.0.0.1');
    socket.write(`POST /api/login HTTP/1.1\r\nHost: a\r\nContent-Length: ${length}\r\n\r\n${body}`);
    const drip = setInterval(() => socket.write(' '), 2000);
    const [answer] = await once(socket, 'data').finally(() => clearInterval(drip));
    socket.destroy();
    return /"ErrorCode":"(\w+)"/.exec(answer)[1];
  };
  let isOver = false;
  const served = [];
  const bystander = (async () => {
    for (; !isOver; await sleep(50)) served.push(await owner.outcome('reportUse', { Mac }));
  })();
  const [trickled, oversized, nested, logins] = await Promise.all([
    atOnce(50, () => raw(1000, '{')),
    atOnce(50, () => raw(5e9, '{')),
    atOnce(50, (index) => small.outcome('login', index % 2 ? '['.repeat(250_000) : '"\\'.repeat(125_000))),
    atOnce(400, () => small.outcome('login', { Phone: owner.phone.replace(/^/, '+86'), Password: 'wrong' })),
  ]).finally(() => (isOver = true));
  await bystander;
  expect([trickled, oversized, nested].map(tally)).toEqual([
    { invalid_request: 50 },
    { body_too_large: 50 },
    { invalid_body: 50 },
  ]);
  expect(tally(logins).wrong_password).toBe(10);
  expect(tally(served)).toEqual({ ok: served.length });

  const { phone } = await small.user();
  const flood = tally(await atOnce(400, () => small.outcome('login', { Phone: phone, Password: PASSWORD })));
  expect(Object.keys(flood).sort()).toEqual(['ok', 'unavailable']);
});
