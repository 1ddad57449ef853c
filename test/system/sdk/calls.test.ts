import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { Latchkey } from '../../../sdk/src/index';
import { headersOf } from '../../support/client';
import { contract, operations } from '../../support/contract';
import { createPass } from '../../support/feeds';
import { listen } from '../../support/sdk';
import { PlayedGateway } from '../../support/played-gateway';
import { startServer } from '../../support/server';
import { tour, TOUR_SETTINGS } from '../../support/tour';
import { eventually, sleep } from '../../support/wait';

let server;
beforeAll(async () => {
  server = await startServer(TOUR_SETTINGS);
});

setFlagsFromString('--expose-gc');
const collectGarbage = runInNewContext('gc');

const caught = (call) => call.then(() => 'no error').catch((error) => error);

test('every operation of the tour succeeds through the SDK', async () => {
  await tour(server, async ({ token }, id, body) => {
    const answer = await new Latchkey({ baseUrl: server.url, token })[id]({ body, headers: headersOf(id) });
    expect(answer.Status ?? answer).toMatch(id === 'exportMachineLog' ? /前门/ : /^Success$/);
    return answer;
  });
});

test('a call that needs no field needs no argument', async () => {
  const bare = operations.filter(({ requestBody }) => {
    const name = requestBody?.content['application/json'].schema.$ref.split('/').pop();
    return !contract.components.schemas[name]?.required;
  });
  expect(bare.map(({ id }) => id)).toEqual(expect.arrayContaining(['logout', 'listMessages', 'checkLive']));
  for (const { id, 'x-scope': scope } of bare) {
    const user = await server.user();
    let { token } = scope === 'gateway' ? await PlayedGateway.add(user) : user;
    if (id === 'getMyPass') token = (await createPass(user, [await user.addMachine()])).code;
    const api = new Latchkey({ baseUrl: server.url, token });
    // These need one of several fields, which only the server can tell.
    const needsOne = ['updateProfile', 'giveUpAccess'].includes(id);
    const outcome = await api[id]().catch(({ ErrorCode }) => ({ Status: ErrorCode }));
    expect([id, outcome.Status]).toEqual([id, needsOne ? 'missing_field' : 'Success']);
  }
});

test("a refusal has the id of the server's log line", async () => {
  const error = await caught(new Latchkey({ baseUrl: server.url }).logout());
  const line = await eventually(
    () => server.logLines.find(({ requestId }) => requestId && requestId === error.requestId),
    'the line',
  );
  expect(JSON.stringify(line)).toContain('invalid_token');
});

test('a refusal has its cause, where the server names one', async () => {
  const { owner, Mac } = await server.fixture();
  const { code } = await owner.invite(Mac);
  const api = new Latchkey({ baseUrl: server.url, token: owner.token });
  expect(await caught(api.acceptInvitation({ body: { Code: code } }))).toMatchObject({
    ErrorCode: 'invitation_dead',
    Cause: 'own_machine',
  });
  expect(await caught(api.acceptInvitation({ body: { Code: 'x'.repeat(32) } }))).toMatchObject({
    ErrorCode: 'invitation_not_found',
    Cause: undefined,
  });
});

test.each([
  [200, 'text/html', '<h1>Log in to the Wi-Fi</h1>'],
  [200, 'application/json', '{"ok":true}'],
  [200, 'application/json', '{"Status":"Succ'],
  [200, 'application/json', 'null'],
  [200, 'application/json', ''],
  [200, undefined, 'OK'],
  [204, undefined, undefined],
])('%s %s %s is an error', async (status, type, body) => {
  const baseUrl = await listen((_, response) =>
    response.writeHead(status, type && { 'content-type': type }).end(body),
  );
  const api = new Latchkey({ baseUrl, token: 'any' });
  for (const id of ['revokeAccess', 'exportMachineLog']) {
    expect(await caught(api[id]({ body: {} }))).toMatchObject({
      name: 'LatchkeyError',
      ErrorCode: undefined,
      status,
      message: expect.stringContaining("not Latchkey's"),
    });
  }
});

test('CSV is a success only for an export', async () => {
  const baseUrl = await listen((_, response) => response.setHeader('content-type', 'text/csv').end('a,b'));
  expect(await caught(new Latchkey({ baseUrl }).logout())).toMatchObject({ name: 'LatchkeyError' });
});

test('a lost answer, a 503 and a 429 are retried under one key, and make one change', async () => {
  const { guest, Mac } = await server.fixture();
  const keys = [];
  const baseUrl = await listen(async (request, response) => {
    const attempt = keys.push(request.headers['idempotency-key']);
    if (attempt === 2 || attempt === 3)
      return response.writeHead(attempt === 2 ? 503 : 429, { 'retry-after': '1' }).end();
    const { authorization, 'idempotency-key': key } = request.headers;
    const answer = await guest.call('applyForPermission', Buffer.concat(await request.toArray()), {
      authorization,
      'idempotency-key': key,
    });
    if (attempt === 1) return request.socket.destroy();
    response.setHeader('content-type', 'application/json').end(answer.text);
  });
  const api = new Latchkey({ baseUrl, token: guest.token });
  const { ApplyDetail } = await api.applyForPermission({ body: { ApplyDetail: { Mac, Permission: 3 } } });
  expect(keys).toEqual(Array(4).fill(keys[0]));
  expect((await guest.call('listMyApplications')).Applyings).toMatchObject([{ id: ApplyDetail.id }]);
});

test('a long Retry-After is thrown at once, and a call without a key is not repeated blindly', async () => {
  let calls = 0;
  const baseUrl = await listen((request, response) => {
    calls++;
    if (request.url === '/api/register') request.socket.destroy();
    else response.writeHead(429, { 'retry-after': '900' }).end('{"ErrorCode":"rate_limited"}');
  });
  const api = new Latchkey({ baseUrl });
  expect(await caught(api.login({ body: {} }))).toMatchObject({
    ErrorCode: 'rate_limited',
    retryAfterSeconds: 900,
  });
  expect((await caught(api.register({ body: {} }))).name).toBe('TypeError');
  expect(calls).toBe(2);
});

test.each([
  ['never begins', () => undefined],
  ['stalls halfway', (response) => response.setHeader('content-type', 'application/json').write('{')],
])('an answer that %s times out, is retried, and leaves no connection', async (_, answer) => {
  const sockets = [];
  const baseUrl = await listen(
    (request, response) => (sockets.push(request.socket), collectGarbage(), answer(response)),
  );
  const api = new Latchkey({
    baseUrl,
    token: 'any',
    timeoutMs: 1000,
    retries: 1,
    fetch: (request) => fetch(request),
  });
  expect((await caught(api.logout())).name).toBe('TimeoutError');
  await eventually(
    () => sockets.length === 2 && sockets.every(({ destroyed }) => destroyed),
    'both to close',
  );
});

test.each(['logout', 'reportUse'])(
  "the caller's signal aborts %s, also after a garbage collection",
  async (id) => {
    const stop = new AbortController();
    const baseUrl = await listen(() => (collectGarbage(), stop.abort()));
    const api = new Latchkey({ baseUrl, token: 'any', retries: 0 });
    expect((await caught(api[id]({ body: { Mac: 'any' }, signal: stop.signal }))).name).toBe('AbortError');
  },
);

test('the default time-out is 20 seconds, even for a fetch that ignores its signal', async () => {
  jest.useFakeTimers({ doNotFake: ['nextTick', 'queueMicrotask'] });
  try {
    const call = caught(
      new Latchkey({ baseUrl: server.url, retries: 0, fetch: () => new Promise(() => undefined) }).logout(),
    );
    await jest.advanceTimersByTimeAsync(60_000);
    expect((await call).message).toBe('No answer within 20000 ms.');
  } finally {
    jest.useRealTimers();
  }
  expect(() => new Latchkey({ baseUrl: '', timeoutMs: 0 })).toThrow('timeoutMs must be above 0');
});

test("an export that has begun outlasts the time-out, but not the caller's signal", async () => {
  const stop = new AbortController();
  const baseUrl = await listen(async (request, response) => {
    response.setHeader('content-type', 'text/csv').write('a,');
    await sleep(2500);
    if (request.headers['accept-language'] === 'en') stop.abort();
    else response.end('b');
  });
  const api = new Latchkey({ baseUrl, timeoutMs: 2000 });
  const stopped = caught(
    api.exportMachineLog({ body: {}, headers: { 'Accept-Language': 'en' }, signal: stop.signal }),
  );
  expect(await api.exportMachineLog({ body: {} })).toBe('a,b');
  expect((await stopped).name).toBe('AbortError');
});
