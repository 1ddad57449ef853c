// The ways in which Latchkey is installed. They use the registry, and what is committed.
import { readFileSync } from 'node:fs';
import { freePort } from '../../tools/local/daemons';
import { scratch } from '../support/cleanup';
import { Client } from '../support/client';
import { launch, ROOT, shell } from '../support/process';
import { eventually } from '../support/wait';

jest.setTimeout(1_200_000);

// Where SQLite has to be compiled, this takes it from minutes to seconds.
const QUICK_BUILD = { CFLAGS: '-O0', CXXFLAGS: '-O0' };

async function expectToServe(command, cwd) {
  const env = { PORT: String(await freePort()) };
  const running = launch(command, ['serve'], env, { cwd });
  const client = new Client(`http://127.0.0.1:${env.PORT}`);
  await eventually(() => client.outcome('checkReady').catch(() => running.stderr), 'the server');
  const { owner, Mac } = await client.fixture();
  expect(await owner.passcodes(Mac)).toEqual(['admin-secret', 'user-secret']);
  for (const path of ['/docs', '/docs/swagger-ui-bundle.js', '/openapi.json'])
    expect((await fetch(client.url + path)).status).toBe(200);
  return { running, env };
}

async function cloned() {
  const folder = scratch();
  await shell(`git clone -q ${ROOT} . && ln -s ${ROOT}/node_modules`, folder);
  return folder;
}

test.each([
  ['npm pack', async () => shell('npm pack --silent >/dev/null && echo -n "$PWD"/*.tgz', await cloned())],
  ['a git URL', () => `git+file://${ROOT}`],
])('installed from %s into an empty folder, latchkey serve runs with Swagger UI', async (_, source) => {
  const folder = scratch();
  await shell(`echo {} > package.json && npm install ${await source()}`, folder, QUICK_BUILD);
  await expectToServe(`${folder}/node_modules/.bin/latchkey`, folder);
});

test("the Dockerfile's steps, run without Docker, give a server that passes its health check", async () => {
  const [build, image] = [scratch(), scratch()];
  const stages = readFileSync(`${ROOT}/Dockerfile`, 'utf8')
    .split(/^FROM /m)
    .slice(1);
  for (const [index, folder] of [build, image].entries()) {
    for (const [, from, sources, target] of stages[index].matchAll(/^COPY (--from=build )?(.+) (\S+)$/gm)) {
      const paths = sources
        .split(' ')
        .map((path) => (from ? path.replace('/app', build) : `${ROOT}/${path}`));
      await shell(`mkdir -p $(dirname ${target}x) && cp -a ${paths.join(' ')} ${target}`, folder);
    }
    for (const [, command] of stages[index].matchAll(/^RUN (npm .+)$/gm))
      await shell(command, folder, QUICK_BUILD);
  }
  const { running, env } = await expectToServe(`${image}/dist/cli/main.js`, image);
  const check = JSON.parse(/^HEALTHCHECK .* CMD (.+)$/m.exec(stages[1])[1])
    .join(' ')
    .replace('/app', image);
  await shell(check, image, env);
  await running.stop();
  await expect(shell(check, image, env)).rejects.toThrow('ended with 1');
});

test('a fresh clone installs and passes the protocol and backup tests on Node 24', async () => {
  const [runtime, clone] = [scratch(), scratch()];
  await shell('echo {} > package.json && npm install node@24', runtime);
  // Native modules are compiled against the headers that come with that binary.
  const home = (
    await shell('dirname $(dirname $(find $PWD -type d -path "*/include/node" | head -1))', runtime)
  ).trim();
  const env = { ...QUICK_BUILD, PATH: `${home}/bin:${process.env.PATH}`, npm_config_nodedir: home };
  const output = await shell(
    `git clone -q ${ROOT} . && node -v && npm ci && npm test -- --testPathPatterns 'protocol|backup|values' 2>&1`,
    clone,
    env,
  );
  expect(output).toMatch(/^v24\.[^]*Test Suites: 3 passed/);
});
