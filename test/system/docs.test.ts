import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { scratch } from '../support/cleanup';
import { ROOT, shell } from '../support/process';
import { serve } from '../support/server';
import { eventually } from '../support/wait';

test("the README's tour runs, and its pushes are printed", async () => {
  const server = await serve({ DATA_DIR: scratch() });
  const [, script] = /## A tour with curl[^]*?```sh\n([^]*?)```/.exec(
    readFileSync(`${ROOT}/README.md`, 'utf8'),
  );
  const answers = (await shell(script.replace('http://127.0.0.1:8080', server.url)))
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect(answers.map(({ Status }) => Status)).toEqual(Array(7).fill('Success'));
  expect(answers.at(-1).MachineLog).toMatchObject([{ authorized: true, User: { userName: 'Tenant' } }]);
  const pushes = () =>
    server.logLines.filter(({ msg }) => msg === 'push').map(({ payload }) => payload.Action);
  await eventually(() => pushes().length === 2, 'both pushes');
  expect(pushes().sort()).toEqual(['applyPermission', 'updateShenQingStatus']);
});

test("the fail2ban filter finds a wrong password's address", async () => {
  const server = await serve({ DATA_DIR: scratch(), TRUST_PROXY: 'true' });
  const { phone: Phone } = await server.user();
  await server.try('login', { Phone, Password: 'slip' }, { 'x-forwarded-for': '192.0.2.10' });
  const [, filter] = /^failregex = (.+)$/m.exec(readFileSync(`${ROOT}/docs/operators/operating.md`, 'utf8'));
  const found = await eventually(
    () => new RegExp(filter.replace('<ADDR>', '([\\d.]+)')).exec(server.process.stdout),
    'a match',
  );
  expect(found[1]).toBe('192.0.2.10');
});

test('every link between the pages leads somewhere', () => {
  const pages = [
    'README.md',
    'README.zh-CN.md',
    'CONTRIBUTING.md',
    'sdk/README.md',
    'gateway/README.md',
    ...readdirSync(`${ROOT}/docs`, { recursive: true })
      .filter((name) => name.endsWith('.md'))
      .map((name) => `docs/${name}`),
  ];
  const anchorsIn = (text) =>
    [...text.matchAll(/^#+ (.+)$/gm)].map(([, heading]) =>
      heading
        .toLowerCase()
        .replace(/[^\p{L}\p{N}_ -]/gu, '')
        .replaceAll(' ', '-'),
    );
  const broken = pages.flatMap((page) =>
    [...readFileSync(`${ROOT}/${page}`, 'utf8').matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)]
      .filter(([, path, anchor]) => {
        const target = path ? resolve(ROOT, dirname(page), path) : resolve(ROOT, page);
        return !existsSync(target) || (anchor && !anchorsIn(readFileSync(target, 'utf8')).includes(anchor));
      })
      .map(([link]) => `${page}: ${link}`),
  );
  expect(broken).toEqual([]);
});
