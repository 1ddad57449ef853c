// The ways in which Latchkey is installed. They use the registry, and what is committed.
import { existsSync, readFileSync } from 'node:fs';
import { matchesHash } from '../../src/platform/secrets/password-hash';
import { scratch } from '../support/cleanup';
import { finish, launch, ROOT, shell } from '../support/process';
import { onNode26AndNpm12 } from './runtime';
import { expectToServe } from './serving';

jest.setTimeout(1_200_000);

// Where SQLite has to be compiled, this takes it from minutes to seconds.
const QUICK_BUILD = { CFLAGS: '-O0', CXXFLAGS: '-O0' };

let tarball;
function packed() {
  const clone = `git clone -q ${ROOT} . && ln -s ${ROOT}/node_modules`;
  return (tarball ??= shell(`${clone} && npm pack --silent >/dev/null && echo -n "$PWD"/*.tgz`, scratch()));
}

/** The arguments that the docs give `npm install`, with this repository in place of the example. */
function fromGit() {
  const [, flags] = /^npm install (.*)git\+file:/m.exec(
    readFileSync(`${ROOT}/docs/operators/deploying.md`, 'utf8'),
  );
  return `${flags}git+file://${ROOT}`;
}

describe.each([
  ['the Node and npm that run the tests', () => ({ ...QUICK_BUILD, PATH: process.env.PATH })],
  ['Node 26 with npm 12', onNode26AndNpm12],
])('on %s', (_, runtime) => {
  let env;
  beforeAll(async () => {
    env = await runtime();
  });

  test.each([
    ['npm pack', packed],
    ['a git URL', fromGit],
  ])(
    'installed from %s into an empty folder, latchkey serve runs with Swagger UI and the console',
    async (_, source) => {
      const folder = scratch();
      await shell(`echo {} > package.json && npm install ${await source()}`, folder, env);
      await expectToServe(`${folder}/node_modules/.bin/latchkey`, folder, env.PATH);
    },
  );
});

test('without its optional packages, it says which driver is missing, leaves no database, and still hashes passwords', async () => {
  const folder = scratch();
  await shell(`echo {} > package.json && npm install --omit=optional ${await packed()}`, folder);
  const { code, stderr } = await finish(
    launch(`${folder}/node_modules/.bin/latchkey`, ['serve'], {}, { cwd: folder }),
  );
  expect(code).toBe(1);
  expect(stderr).toMatch(/^latchkey: .*SQLite needs the package better-sqlite3.*DATABASE_URL.*\n$/);
  expect(existsSync(`${folder}/data/latchkey.sqlite`)).toBe(false);

  const script = `import('./node_modules/latchkey-server/dist/platform/secrets/password-hash.js')
    .then(({ hashPassword }) => hashPassword('密码')).then((hash) => process.stdout.write(hash))`;
  const { stdout: hash } = await finish(launch(process.execPath, ['-e', script], {}, { cwd: folder }));
  expect(hash).toMatch(/^\$argon2id\$v=19\$m=19456,/);
  expect(await matchesHash(hash, '密码')).toBe(true);
});
