// Later versions of Node, without a compiler. These use the registry, and what is committed.
import { readFileSync } from 'node:fs';
import { scratch } from '../support/cleanup';
import { ROOT, shell } from '../support/process';
import { onNode, onNode26AndNpm12 } from './runtime';
import { expectToServe } from './serving';

jest.setTimeout(1_200_000);

test("the Dockerfile's steps, run without Docker, give a server that passes its health check", async () => {
  const [build, image] = [scratch(), scratch()];
  const stages = readFileSync(`${ROOT}/Dockerfile`, 'utf8')
    .split(/^FROM /m)
    .slice(1);
  const runtime = await onNode(/^node:(\d+)/.exec(stages[0])[1]);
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

test.each([
  ['Node 22', () => onNode(22)],
  ['Node 24', () => onNode(24)],
  ['Node 26 with npm 12', onNode26AndNpm12],
])('without a compiler, a fresh clone installs and passes three suites on %s', async (_, runtime) => {
  const output = await shell(
    `git clone -q ${ROOT} . && npm ci && npm test -- --selectProjects system-sqlite --testPathPatterns 'http/protocol|cli/backup|unit/values' 2>&1`,
    scratch(),
    await runtime(),
  );
  expect(output).toContain('Test Suites: 3 passed');
});
