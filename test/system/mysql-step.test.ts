// The step of .ci/run that tests on MySQL, with stand-ins for the programs that it calls.
import { readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { scratch } from '../support/cleanup';
import { finish, launch, ROOT, shell } from '../support/process';

const STEP = 'tools/local/test-on-mysql.sh';

async function runWith(standIns) {
  const PATH = scratch();
  for (const name of ['bash', 'mktemp', 'rm'])
    symlinkSync((await shell(`command -v ${name}`)).trim(), `${PATH}/${name}`);
  for (const [name, script] of Object.entries(standIns))
    writeFileSync(`${PATH}/${name}`, `#!/bin/sh\n${script}\n`, { mode: 0o755 });
  return finish(launch(`${ROOT}/${STEP}`, [], { PATH }));
}

test('CI has the step', () => {
  expect(readFileSync(`${ROOT}/.ci/run`, 'utf8').split('\n')).toContain(STEP);
});

test('without micromamba, it says that nothing ran', async () => {
  expect(await runWith({})).toMatchObject({ code: 0, stdout: expect.stringMatching(/^Not run on MySQL/) });
});

test("with it, the tests run on conda-forge's mysqld, and their failure is the step's", async () => {
  expect(await runWith({ micromamba: 'echo "$@"', npm: 'echo "$MYSQLD $*"; exit 7' })).toMatchObject({
    code: 7,
    stdout: expect.stringMatching(
      /--prefix (\S+) --override-channels --channel conda-forge mysql-server\S*\n\1\/bin\/mysqld run test:mysql\n$/,
    ),
  });
});
