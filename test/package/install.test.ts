// The ways in which Latchkey is installed. They use the registry, and what is committed.
import { existsSync, readFileSync } from 'node:fs';
import { freePort } from '../../tools/local/daemons';
import { scratch } from '../support/cleanup';
import { Client } from '../support/client';
import { finish, launch, ROOT, shell } from '../support/process';
import { eventually } from '../support/wait';

jest.setTimeout(1_200_000);

// Where SQLite has to be compiled, this takes it from minutes to seconds.
const QUICK_BUILD = { CFLAGS: '-O0', CXXFLAGS: '-O0' };

async function expectToServe(command, cwd, PATH = process.env.PATH) {
  const env = { PATH, PORT: String(await freePort()) };
  const running = launch(command, ['serve'], env, { cwd });
  const client = new Client(`http://127.0.0.1:${env.PORT}`);
  await eventually(() => client.outcome('checkReady').catch(() => running.stderr), 'the server');
  const { owner, Mac } = await client.fixture();
  expect(await owner.passcodes(Mac)).toEqual(['admin-secret', 'user-secret']);
  for (const path of ['/docs', '/docs/swagger-ui-bundle.js', '/openapi.json'])
    expect((await fetch(client.url + path)).status).toBe(200);
  const [script] = /assets\/\S+\.js/.exec(await (await fetch(`${client.url}/console`)).text());
  expect((await fetch(`${client.url}/console/${script}`)).status).toBe(200);
  return { running, env };
}

function packed() {
  const clone = `git clone -q ${ROOT} . && ln -s ${ROOT}/node_modules`;
  return shell(`${clone} && npm pack --silent >/dev/null && echo -n "$PWD"/*.tgz`, scratch());
}

/** The environment for another version of Node, in which nothing can be compiled. */
async function withoutCompiler(major) {
  const runtime = scratch();
  await shell(`echo {} > package.json && npm install node@${major}`, runtime);
  return { PATH: `${runtime}/node_modules/.bin:${process.env.PATH}`, CC: 'false', CXX: 'false' };
}

test.each([
  ['npm pack', packed],
  ['a git URL', () => `git+file://${ROOT}`],
])(
  'installed from %s into an empty folder, latchkey serve runs with Swagger UI and the console',
  async (_, source) => {
    const folder = scratch();
    await shell(`echo {} > package.json && npm install ${await source()}`, folder, QUICK_BUILD);
    await expectToServe(`${folder}/node_modules/.bin/latchkey`, folder);
  },
);

test("the Dockerfile's steps, run without Docker, give a server that passes its health check", async () => {
  const [build, image] = [scratch(), scratch()];
  const stages = readFileSync(`${ROOT}/Dockerfile`, 'utf8')
    .split(/^FROM /m)
    .slice(1);
  const runtime = await withoutCompiler(/^node:(\d+)/.exec(stages[0])[1]);
  for (const [index, folder] of [build, image].entries()) {
    for (const [, from, sources, target] of stages[index].matchAll(/^COPY (--from=build )?(.+) (\S+)$/gm)) {
      const paths = sources
        .split(' ')
        .map((path) => (from ? path.replace('/app', build) : `${ROOT}/${path}`));
      await shell(`mkdir -p $(dirname ${target}x) && cp -a ${paths.join(' ')} ${target}`, folder);
    }
    for (const [, command] of stages[index].matchAll(/^RUN (npm .+)$/gm))
      await shell(command, folder, runtime);
  }
  const { running, env } = await expectToServe(`${image}/dist/cli/main.js`, image, runtime.PATH);
  const check = JSON.parse(/^HEALTHCHECK .* CMD (.+)$/m.exec(stages[1])[1])
    .join(' ')
    .replace('/app', image);
  await shell(check, image, env);
  await running.stop();
  await expect(shell(check, image, env)).rejects.toThrow('ended with 1');
});

test.each([22, 24])(
  'without a compiler, a fresh clone installs and passes three suites on Node %i',
  async (major) => {
    const output = await shell(
      `git clone -q ${ROOT} . && node -v && npm ci && npm test -- --testPathPatterns 'protocol|backup|values' 2>&1`,
      scratch(),
      await withoutCompiler(major),
    );
    expect(output).toMatch(new RegExp(`^v${major}\\.[^]*Test Suites: 3 passed`));
  },
);

test('without its optional packages, it says which driver is missing and leaves no database', async () => {
  const folder = scratch();
  await shell(`echo {} > package.json && npm install --omit=optional ${await packed()}`, folder);
  const { code, stderr } = await finish(
    launch(`${folder}/node_modules/.bin/latchkey`, ['serve'], {}, { cwd: folder }),
  );
  expect(code).toBe(1);
  expect(stderr).toMatch(/^latchkey: .*SQLite needs the package better-sqlite3.*DATABASE_URL.*\n$/);
  expect(existsSync(`${folder}/data/latchkey.sqlite`)).toBe(false);
});
