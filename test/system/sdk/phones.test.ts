import { reactNative, weChat } from '../../support/phone-platforms';
import { listen, projectWithSdk, readmeExample } from '../../support/sdk';
import { startServer } from '../../support/server';
import { eventually } from '../../support/wait';

let server, project;
beforeAll(async () => {
  [server, project] = await Promise.all([startServer(), projectWithSdk()]);
});

const CONNECT = `const connect = (options) =>
  new sdk.Latchkey({ ...options, fetch: typeof wx === 'object' ? sdk.wxFetch(wx.request) : undefined });
  const caught = (call) => call.catch(({ name, ErrorCode, requestId }) => ({ name, ErrorCode, requestId }));`;

describe.each([
  ['React Native', reactNative, ['crypto', 'ReadableStream', 'TextDecoder']],
  ['WeChat', weChat, ['crypto', 'fetch', 'Headers', 'Request', 'URL', 'AbortController', 'globalThis']],
])('in %s', (_, start, absent) => {
  test('calls, pages, an export and a refusal work', async () => {
    const { owner, Mac } = await server.fixture();
    const result = await start(project)(
      `${CONNECT}
      const api = connect({ baseUrl, token });
      await api.checkReady();
      await api.reportUse({ body: { Mac } });
      await api.reportStop({ body: { Mac } });
      const pages = [];
      for await (const page of sdk.pages((Cursor) => api.listMachineLog({ body: { MacList: [{ Mac }], Limit: 1, Cursor } })))
        pages.push(page.MachineLog.length);
      const csv = await api.exportMachineLog({ body: { MacList: [{ Mac }] } });
      await api.logout();
      return { absent: [${absent.map((name) => `typeof ${name}`)}], pages, csv, error: await caught(api.logout()) };`,
      { baseUrl: server.url, token: owner.token, Mac },
    );
    expect(result).toEqual({
      absent: absent.map(() => 'undefined'),
      pages: [1, 1],
      csv: expect.stringContaining(`${Mac},前门,Use,true`),
      error: { name: 'LatchkeyError', ErrorCode: 'invalid_token', requestId: expect.any(String) },
    });
  });

  test("the README's key cache runs", async () => {
    const { owner, guest, Mac } = await server.fixture();
    await owner.grant(guest, Mac, 3, { EndTime: '2099-1-1 0:00' });
    const payload = JSON.stringify((await guest.call('listMessages')).Messages[0].payload);
    const code = `${CONNECT}
      const [api, items, shown] = [connect({ baseUrl, token }), new Map(), []];
      const secureStorage = { getItem: (key) => items.get(key), setItem: (key, text) => items.set(key, text) };
      const [showKeys, console] = [(keys) => shown.push(keys.length), {}];
      ${readmeExample('KeyCache')}
      await cache.clear();
      return { allowed, userPass: Machine.userPass, shown };`;
    expect(
      await start(project)(code, { baseUrl: server.url, token: guest.token, userId: guest.id, payload }),
    ).toEqual({ allowed: true, userPass: 'user-secret', shown: [0, 1, 0] });
  });

  test('a time-out, a lost connection and a 503 are retried under one key, and a login page is an error', async () => {
    const requests = [];
    const baseUrl = await listen((request, response) => {
      const attempt = requests.push(request);
      if (attempt === 2) request.socket.destroy();
      if (attempt === 3) response.writeHead(503).end();
      if (attempt === 4) response.setHeader('content-type', 'text/html').end('Log in');
    });
    const code = `${CONNECT} return caught(connect({ baseUrl, token: 'any', timeoutMs: 2000 }).logout());`;
    expect(await start(project)(code, { baseUrl })).toEqual({ name: 'LatchkeyError' });
    const keys = requests.map(({ headers }) => headers['idempotency-key']);
    expect(keys).toEqual(Array(4).fill(keys[0]));
    expect(keys[0]).toMatch(/^[0-9a-f]{40,}$/);
    await eventually(() => requests[0].socket.destroyed, 'the first attempt to be aborted');
  });
});

test("the README's queue runs in React Native", async () => {
  const { owner, Mac } = await server.fixture();
  const code = `const api = new sdk.Latchkey({ baseUrl, token });\n${readmeExample('AsyncStorage')} return answered;`;
  const given = { baseUrl: server.url, token: owner.token, userId: owner.id, Mac };
  expect(await reactNative(project)(code, given)).toMatchObject([{ Mac, Status: 'recorded' }]);
});

test("the README's adapter runs in WeChat, and its absence is explained", async () => {
  const { owner, Mac } = await server.fixture();
  const run = weChat(project);
  const given = { baseUrl: server.url, token: owner.token, userId: owner.id, Mac };
  const code = `${readmeExample('wxFetch')} await queue.add(Mac, 'Use'); return queue.flush();`;
  expect(await run(code, given)).toMatchObject([{ Mac, Status: 'recorded' }]);
  await expect(run('await new sdk.Latchkey({ baseUrl, retries: 0 }).logout()', given)).rejects.toThrow(
    'wxFetch',
  );
});
