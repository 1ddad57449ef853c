import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { openPage } from '../../support/browser';
import { ROOT, shell } from '../../support/process';
import { listen, projectWithSdk, readmeExample, TSC } from '../../support/sdk';
import { startServer } from '../../support/server';

let server, folder;
beforeAll(async () => {
  [server, folder] = await Promise.all([startServer({ CORS_ORIGINS: '*' }), projectWithSdk()]);
});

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

test('a misspelled field fails to compile, and a push, also a listed one, narrows by its Action', async () => {
  const source = (field) => `import { Latchkey, type Push } from 'latchkey-sdk';
    await new Latchkey({ baseUrl: '' }).reportUse({ body: { Mac: '', ${field}: '' } });
    export const level = (push: Push): number => (push.Action === 'updateUserPermission' ? push.Permission : 0);
    export const levels = (await new Latchkey({ baseUrl: '' }).listMessages()).Messages.map(
      ({ payload }) => payload.Permission ?? level(payload),
    );`;
  writeFileSync(`${folder}/right.ts`, source('EventId'));
  writeFileSync(`${folder}/wrong.ts`, source('EventID'));
  await expect(shell(`${TSC} right.ts wrong.ts`, folder)).rejects.toThrow(/:\nwrong\.ts.*'EventID'.*\n$/);
});

test("the README's example compiles and runs as it stands", async () => {
  writeFileSync(`${folder}/readme.ts`, readmeExample('api.register'));
  const printed = await shell(`${TSC} readme.ts && node readme.js && node readme.js`, folder, {
    LATCHKEY_URL: server.url,
  });
  expect(printed).toMatch(/^Entries: 1\nphone_taken [\w-]+ The phone "13800000001" has been registered!\n$/);
});

test('the guide takes a building from two spreadsheets to a tenant with keys, and may run twice', async () => {
  const blocks = [
    ...readFileSync(`${ROOT}/docs/developers/buildings.md`, 'utf8').matchAll(/```\w+\n([^]*?)```/g),
  ];
  for (const [index, name] of ['locks.csv', 'tenants.csv', 'building.ts'].entries())
    writeFileSync(`${folder}/${name}`, blocks[index][1]);
  const { token } = await (await server.user()).key('write');
  const printed = await shell(`${TSC} building.ts && node building.js && node building.js`, folder, {
    LATCHKEY_URL: server.url,
    LATCHKEY_KEY: token,
  });
  const [, code] = /^(?:\d added \n){3}2 invited (\S+)\n(?:\d unchanged \n){4}$/.exec(printed);
  const tenant = await server.user();
  await tenant.accept({ code });
  expect((await tenant.records()).map(({ Machine }) => Machine.userPass).sort()).toEqual([
    '003344',
    '004821',
    '560912',
  ]);
});

test('CommonJS gets a build and types of its own', async () => {
  writeFileSync(
    `${folder}/old.cts`,
    `import sdk = require('latchkey-sdk');
    void new sdk.Latchkey({ baseUrl: '${server.url}', token: undefined }).checkReady().then(({ Status }) => console.log(Status));`,
  );
  const script = `${TSC.replace('nodenext', 'node16')} old.cts && node --no-experimental-require-module old.cjs`;
  expect(await shell(script, folder)).toBe('Success\n');
});

test('a program written against 1.0.0 compiles and runs', async () => {
  const { owner, Mac } = await server.fixture();
  cpSync(`${ROOT}/test/compatibility/sdk-program-1.0.0.mts`, `${folder}/released.mts`);
  const printed = await shell(
    `${TSC} released.mts && node released.mjs ${server.url} ${owner.token} ${Mac}`,
    folder,
  );
  expect(JSON.parse(printed)).toEqual({
    actors: [owner.id, owner.id],
    csv: ['string', true],
    quiet: 'undefined',
    refused: 'machine_not_found',
    aborted: 'AbortError',
    lastUrl: `${server.url}/api/logout`,
  });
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
