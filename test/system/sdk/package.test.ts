import { once } from 'node:events';
import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { openPage } from '../support/browser';
import { atEnd, scratch } from '../support/cleanup';
import { ROOT, shell } from '../support/process';
import { startServer } from '../support/server';

const TSC = `${ROOT}/node_modules/.bin/tsc --strict --module nodenext --target es2022 --typeRoots ${ROOT}/node_modules/@types --types node`;

let server, folder;
beforeAll(async () => {
  [server, folder] = [await startServer({ CORS_ORIGINS: '*' }), scratch()];
  await shell(`npm pack --pack-destination ${folder}`, `${ROOT}/sdk`);
  await shell(
    `echo '{"type":"module"}' > package.json && npm install --offline ./latchkey-sdk-*.tgz`,
    folder,
  );
});

const run = (code) => (
  writeFileSync(`${folder}/script.js`, `import { Latchkey } from 'latchkey-sdk';\n${code}`),
  shell('node script.js', folder).then(JSON.parse)
);

async function listen(handler) {
  const listener = createServer(handler).listen(0, '127.0.0.1');
  await once(listener, 'listening');
  atEnd(() => listener.close().closeAllConnections());
  return `http://127.0.0.1:${listener.address().port}`;
}

test('the packed SDK stands alone, and its example compiles under strict and drives a real server', async () => {
  expect(readdirSync(`${folder}/node_modules`).filter((name) => !name.startsWith('.'))).toEqual([
    'latchkey-sdk',
  ]);
  cpSync(`${ROOT}/sdk/examples/lend-a-door.ts`, `${folder}/example.ts`);
  expect(
    (await shell(`${TSC} example.ts && node example.js ${server.url}`, folder)).trim().split('\n'),
  ).toEqual([
    "Before approval, the guest's passcode: none",
    "After approval, the guest's passcode: 771904",
    'Log: Guest closed it',
    'Log: Guest opened it',
    'The guest asks for the log: not_manager',
    'After revoking, a change of passcode is due: true',
    "In the end, the guest's passcode: none",
  ]);
  expect(await shell(`npm run example -- ${server.url}`, ROOT)).toContain('In the end');
});

test('a misspelled field fails to compile, and a push narrows by its Action', async () => {
  const source = (field) => `import { Latchkey, type Push } from 'latchkey-sdk';
    await new Latchkey({ baseUrl: '' }).reportUse({ body: { Mac: '', ${field}: '' } });
    export const level = (push: Push): number => (push.Action === 'updateUserPermission' ? push.Permission : 0);`;
  writeFileSync(`${folder}/right.ts`, source('EventId'));
  writeFileSync(`${folder}/wrong.ts`, source('EventID'));
  await expect(shell(`${TSC} right.ts wrong.ts`, folder)).rejects.toThrow(/:\nwrong\.ts.*'EventID'.*\n$/);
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
  const { ApplyDetail } =
    await run(`const api = new Latchkey(${JSON.stringify({ baseUrl, token: guest.token })});
    console.log(JSON.stringify(await api.applyForPermission({ body: { ApplyDetail: { Mac: '${Mac}', Permission: 3 } } })));`);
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
  const errors = await run(`const api = new Latchkey({ baseUrl: '${baseUrl}' });
    const caught = (call) => call.catch(({ name, ErrorCode, retryAfterSeconds }) => ({ name, ErrorCode, retryAfterSeconds }));
    console.log(JSON.stringify([await caught(api.login({ body: {} })), await caught(api.register({ body: {} }))]));`);
  expect(errors).toEqual([
    { name: 'LatchkeyError', ErrorCode: 'rate_limited', retryAfterSeconds: 900 },
    { name: 'TypeError' },
  ]);
  expect(calls).toBe(2);
});

test('it runs in a browser, from another origin', async () => {
  const { owner, Mac } = await server.fixture();
  const site = await listen(({ url }, response) => {
    if (!url.endsWith('.js')) return response.setHeader('content-type', 'text/html').end();
    response
      .setHeader('content-type', 'text/javascript')
      .end(readFileSync(`${folder}/node_modules/latchkey-sdk/dist${url}`));
  });
  const { page } = await openPage();
  await page.goto(site);
  const csv = await page.evaluate(`import('/index.js').then(async ({ Latchkey }) => {
    const api = new Latchkey(${JSON.stringify({ baseUrl: server.url, token: owner.token })});
    await api.reportUse({ body: { Mac: '${Mac}' } });
    return api.exportMachineLog({ body: { MacList: [{ Mac: 'All' }] } });
  })`);
  expect(csv).toContain(`${Mac},前门,Use,true`);
});
