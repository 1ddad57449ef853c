// Deliveries that wait for a time-out or a retry.
import { newPhone } from '../../support/client';
import { ROOT } from '../../support/process';
import { startServer } from '../../support/server';
import { never, queryOf, SMS_ACCEPTED, startAliyun, startGetui } from '../../support/stand-ins';
import { MILLION } from '../../support/storage';
import { eventually, MINUTE } from '../../support/wait';
import { addReceiver } from '../../support/webhooks';

let server, getui;
beforeAll(async () => {
  getui = await startGetui();
  server = await startServer({ ...getui.env, WEBHOOK_ALLOW_PRIVATE: 'true' });
});

afterEach(() => void (getui.fault = undefined));

test('a GeTui that hangs holds up no request and no other user, and is tried again', async () => {
  const { owner, guest, Mac } = await server.fixture();
  const other = await server.user();
  getui.fault = ({ cid }) => cid === guest.cid && never();
  await owner.grant(guest, Mac, 3);
  await eventually(() => getui.triesFor(guest.cid).length === 1, 'the first attempt');
  await owner.grant(other, Mac, 3);
  await getui.next(other.cid, 'addUserPermission');
  expect(await server.sql('SELECT * FROM outbox WHERE userId = ?', guest.id)).toMatchObject([
    { attempts: 0, state: 'pending' },
  ]);
  getui.fault = undefined;
  await getui.next(guest.cid, 'addUserPermission');
  // The attempt outlasted a lease, so a third would mean that the lease was not renewed.
  expect(getui.triesFor(guest.cid)).toHaveLength(2);
});

test('a failure is retried within 10 s under the same id, and holds up no later event', async () => {
  const { owner, Mac } = await server.fixture();
  const hook = await addReceiver(owner, () => [hook.requests.length === 1 ? 500 : 204]);
  await owner.report(Mac, 'Use');
  await hook.attempted();
  const [{ dueAt }] = await server.sql('SELECT dueAt FROM outbox WHERE webhookId = ?', hook.id);
  expect(dueAt - Date.now()).toBeLessThan(10_000);
  await owner.report(Mac, 'Stop');
  await server.drained();
  expect(hook.events().map(({ type }) => type)).toEqual(['machine.used', 'machine.stopped', 'machine.used']);
  expect(hook.requests[2].headers['webhook-id']).toBe(hook.requests[0].headers['webhook-id']);
  expect(await hook.deliveries()).toMatchObject([{ attempts: 2, lastStatus: 204 }, { attempts: 1 }]);
});

test('by default a loopback receiver is refused when added, and again at delivery', async () => {
  const lax = await startServer({ WEBHOOK_ALLOW_PRIVATE: 'true' });
  const { owner, Mac } = await lax.fixture();
  const hook = await addReceiver(owner);
  await lax.stop();
  lax.env.WEBHOOK_ALLOW_PRIVATE = '';
  await lax.start();
  for (const Url of [hook.url, `https://127.0.0.1:${hook.port}/`, `https://localhost:${hook.port}/`]) {
    expect(await owner.try('addWebhook', { Url })).toMatchObject({
      ErrorCode: 'invalid_field',
      Field: 'Url',
    });
  }
  await owner.report(Mac);
  expect(await hook.attempted()).toMatchObject({ lastStatus: null, lastError: 'not a public HTTPS address' });
  expect(hook.requests).toEqual([]);
});

test('for a text, a passing failure is retried, a lasting one is not, and an expired code is never sent', async () => {
  const aliyun = await startAliyun();
  const server = await startServer(aliyun.env);
  const [passing, lasting, late] = [newPhone(), newPhone(), newPhone()];
  aliyun.answer = (request) => {
    const phone = queryOf(request).PhoneNumbers;
    if (phone === lasting) return [200, { Code: 'isv.BUSINESS_LIMIT_CONTROL' }];
    return aliyun.textsTo(phone).length === 1 ? [200, { Code: 'isp.SYSTEM_ERROR' }] : SMS_ACCEPTED;
  };
  for (const Phone of [passing, lasting]) await server.call('sendCode', { Phone, Purpose: 'register' });
  await server.drained();
  await server.stop();
  const apiOnly = await server.sibling(['serve', '--no-worker'], { REDIS_URL: '' });
  await apiOnly.call('sendCode', { Phone: late, Purpose: 'register' });
  await server.sql("UPDATE outbox SET expiresAt = expiresAt - ? WHERE state = 'pending'", 5 * MINUTE);
  await Promise.all([apiOnly.stop(), server.start()]);
  await server.drained();
  expect([passing, lasting, late].map((phone) => aliyun.textsTo(phone).length)).toEqual([2, 1, 0]);
});

test('after the clock steps back, no push, webhook or code waits longer than it would have', async () => {
  const NODE_OPTIONS = `--require ${ROOT}/test/support/clock-step.cjs`;
  const stepping = await startServer({
    ...getui.env,
    WEBHOOK_ALLOW_PRIVATE: 'true',
    SMS_PROVIDER: 'log',
    NODE_OPTIONS,
  });
  const { owner, guest, Mac } = await stepping.fixture();
  const hook = await addReceiver(owner, () => [hook.requests.length === 1 ? 500 : 204], [
    'permission.granted',
  ]);
  const sendCode = () => stepping.outcome('sendCode', { Phone: guest.phone, Purpose: 'reset' });
  getui.fault = () => [500, {}];
  await owner.grant(guest, Mac, 3);
  await Promise.all([
    hook.attempted(),
    sendCode(),
    eventually(() => getui.triesFor(guest.cid).length > 1, 'a retry'),
  ]);
  await eventually(
    async () => (await stepping.sql('SELECT id FROM outbox WHERE lease IS NOT NULL')).length === 0,
    'a wait',
  );
  stepping.process.child.kill('SIGUSR2');
  await owner.update(guest, Mac, 5);
  getui.fault = undefined;
  await stepping.drained();
  expect(getui.sentTo(guest.cid).map(({ Permission }) => Permission)).toEqual([3, 5]);
  expect(hook.requests).toHaveLength(2);
  expect(await sendCode()).toBe('ok');
});

test("one event's Retry-After holds up no other's retry", async () => {
  const { owner, Mac } = await server.fixture();
  const answers = [[503, {}, { 'retry-after': '3600' }], [500]];
  const hook = await addReceiver(owner, () => answers.shift() ?? [204]);
  for (const Action of ['Use', 'Stop']) await owner.report(Mac, Action);
  await eventually(async () => (await hook.deliveries())[1].state === 'delivered', "the second's retry");
  expect(hook.events().map(({ type }) => type)).toEqual([
    'machine.used',
    'machine.stopped',
    'machine.stopped',
  ]);
  await hook.remove();
});

test('50,000 events behind a hanging webhook are set aside once, and each is woken in its turn', async () => {
  const { owner, Mac } = await server.fixture();
  let release;
  const released = new Promise((resolve) => (release = resolve));
  // Without repeats, since the first attempt times out if a slow host takes long to store the rest.
  const ids = () => [...new Set(hook.requests.map(({ headers }) => headers['webhook-id']))];
  const hook = await addReceiver(owner, () => (ids().length > 3 ? never() : released));
  await owner.report(Mac);
  await eventually(() => hook.requests.length === 1, 'the first');
  const copied = 'channel, lane, payload, state, attempts, createdAt, expiresAt, webhookId';
  await server.sql(
    `INSERT INTO outbox (messageId, dueAt, ${copied}) SELECT n, createdAt, ${copied} FROM outbox, ${MILLION} WHERE webhookId = ? AND n < 50000 ORDER BY n`,
    hook.id,
  );
  const due = () =>
    server.sql("SELECT id FROM outbox WHERE state = 'pending' AND dueAt <= ? LIMIT 1", Date.now());
  await eventually(async () => (await due()).length === 0, 'nothing for a claim to step over');
  release([204]);
  await eventually(() => ids().length > 3, 'the next three');
  expect(ids().slice(1, 4)).toEqual(['msg_0', 'msg_1', 'msg_2']);
  await hook.remove();
});

test('a 429 slows that endpoint and no other, and costs the waiting events no attempt', async () => {
  const { owner, Mac } = await server.fixture();
  const times = [];
  const busy = await addReceiver(owner, () =>
    times.push(Date.now()) === 1 ? [429, {}, { 'retry-after': '6' }] : [204],
  );
  const other = await addReceiver(owner);
  for (let count = 0; count < 3; count++) await owner.report(Mac);
  await eventually(() => other.requests.length === 3, 'the other endpoint');
  expect(busy.requests).toHaveLength(1);
  await server.drained();
  expect(times[1] - times[0]).toBeGreaterThanOrEqual(6000);
  expect((await busy.deliveries()).map(({ attempts }) => attempts)).toEqual([2, 1, 1]);
});

test('a clock step does not leave a lane with only parked messages', async () => {
  const { owner, Mac } = await server.fixture();
  const hook = await addReceiver(owner, () =>
    hook.requests.length > 3 ? [204] : [503, {}, { 'retry-after': '3600' }],
  );
  for (let count = 0; count < 3; count++) await owner.report(Mac);
  await eventually(
    async () => (await hook.deliveries()).every(({ attempts }) => attempts === 1),
    'three attempts',
  );
  // The first has a short wait that seems to begin in the future, and the others fell due behind it.
  const [{ id }] = await hook.deliveries();
  await server.sql(
    'UPDATE outbox SET turn = id, waitMs = 1000, dueAt = CASE WHEN id = ? THEN ? ELSE 0 END WHERE webhookId = ?',
    id,
    Date.now() + MINUTE,
    hook.id,
  );
  await server.drained();
  expect(hook.requests).toHaveLength(6);
});
