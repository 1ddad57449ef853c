// On the building of `npm run demo`.
import { existsSync, readdirSync } from 'node:fs';
import { screensOf, screensOfSharedMachine } from '../../tools/local/screens';
import { atEnd, scratch } from '../support/cleanup';
import { openConsole, PHONE } from '../support/console';
import { contract, operations } from '../support/contract';
import { launch, ROOT } from '../support/process';
import { eventually } from '../support/wait';
import en from '../../console/src/texts/en.json';
import zh from '../../console/src/texts/zh.json';
import { faultsOf } from './screen-faults';

jest.setTimeout(600_000);

const WASHER = '98:7B:F3:5A:62:11';
const [temporary, dataDir] = [scratch(), `${scratch()}/data`];
let demo, server, logins, link, passLink;
beforeAll(async () => {
  const env = {
    TMPDIR: temporary,
    DATA_DIR: dataDir,
    DATABASE_URL: 'mysql://127.0.0.1:1/none',
    HOST: '0.0.0.0',
    TZ: 'Asia/Shanghai',
  };
  demo = launch(process.execPath, ['--import', 'tsx', 'tools/demo/main.ts', 'en'], env, { cwd: ROOT });
  atEnd(() => demo.stop());
  await eventually(() => demo.stdout.includes('Ctrl-C') || demo.stderr, 'the demo', 200_000);
  server = { url: /Console +(http:\/\/127\.0\.0\.1:\d+)/.exec(demo.stdout)[1] };
  logins = [...demo.stdout.matchAll(/(\d{11}) +password: (\w+)/g)].map(([, Phone, Password]) => ({
    Phone,
    Password,
  }));
  link = /\/join#\S+/.exec(demo.stdout)[0];
  passLink = /\/pass#lkp_\S+/.exec(demo.stdout)[0];
});

test("the demo's terminal is the keypad of its lock", async () => {
  const [, pin] = /The tenant's is (\d{6})/.exec(demo.stdout);
  demo.child.stdin.write(`0000\n${pin}\n`);
  await eventually(() => demo.stdout.includes('The lock opens.'), 'the lock to open');
  expect(demo.stdout).toMatch(/The lock stays shut\.\s+The lock opens\./);
});

test.each([
  ['in English, light, at a desk', en, {}],
  ['in Chinese, dark, on a phone', zh, { ...PHONE, locale: 'zh-CN', colorScheme: 'dark' }],
])(
  '%s, no screen has a serious fault, scrolls sideways or fetches more than a page',
  async (_, texts, options) => {
    const [manager, tenant] = logins;
    const faults = [];
    const visitor = await openConsole(server, null, options);
    for (const path of ['', link, passLink]) faults.push(...(await faultsOf(await visitor.go(path))));
    faults.push(...(await faultsOf(await (await openConsole(server, tenant, options)).go('/keys'))));

    const tab = await openConsole(server, manager, options);
    const dialogs = {
      '/': texts.letIn.title,
      '/doors': texts.doors.add,
      [`/door?mac=${WASHER}`]: texts.closure.open,
      '/gateways': texts.gateways.add,
      '/stays?tab=calendars': texts.calendar.add,
      '/groups/1': texts.person.change,
      '/people/2': texts.person.takeOffAll,
    };
    await tab.page.addInitScript(() => {
      const send = fetch;
      window.calls = [];
      window.fetch = async (request) => (
        window.calls.push([request.url, await request.clone().json()]),
        send(request)
      );
    });
    await tab.go('/keys');
    for (const path of [...screensOf('98:7B:F3:5A:62:10', 2, 1), ...screensOfSharedMachine(WASHER, 2)]) {
      await tab.page.evaluate((url) => history.pushState(null, '', url), `/console${path}`);
      faults.push(...(await faultsOf(tab)));
      if (!dialogs[path]) continue;
      await tab.open(dialogs[path]);
      faults.push(...(await faultsOf(tab)));
      await tab.finish(texts.common.cancel);
    }
    expect(faults).toEqual([]);
    const paged = operations
      .filter(
        (each) =>
          contract.components.schemas[
            each.requestBody?.content['application/json'].schema.$ref.split('/').at(-1)
          ]?.properties.Limit,
      )
      .map(({ path }) => server.url + path);
    const calls = await tab.page.evaluate(() => window.calls);
    const limits = calls.filter(([url]) => paged.includes(url)).map(([, { Limit = Infinity }]) => Limit);
    expect(limits.length).toBeGreaterThan(20);
    expect(Math.max(...limits)).toBeLessThanOrEqual(50);
  },
);

test('those checks do find a fault', async () => {
  const tab = await (await openConsole(server)).go('');
  await tab.page.evaluate(() =>
    document
      .querySelector('main')
      .insertAdjacentHTML('beforeend', '<p style="color:#eee;width:200vw">no_record</p>'),
  );
  expect((await faultsOf(tab)).map((fault) => fault.split(/:? /)[1])).toEqual([
    'color-contrast',
    'too',
    'no_record',
  ]);
});

test('the demo has a month of use, touches no configured data, and leaves nothing behind', async () => {
  const tab = await (await openConsole(server, logins[0])).go('/activity');
  expect(
    await tab
      .section('Uses by day')
      .getByRole('link', { name: /· [1-9]\d* uses/ })
      .count(),
  ).toBeGreaterThanOrEqual(28);
  await tab.page.goto('about:blank');
  expect(await demo.stop('SIGINT')).toBe(0);
  expect([existsSync(dataDir), readdirSync(temporary).filter((name) => name.startsWith('latchkey'))]).toEqual(
    [false, []],
  );
});
