// Later versions of Node and npm. Each function returns the environment in which a command runs on them.
import { scratch } from '../support/cleanup';
import { shell } from '../support/process';

/** Node 22 and later must need no compiler. */
const NO_COMPILER = { CC: 'false', CXX: 'false' };

async function installFromNpm(name) {
  const folder = scratch();
  // The package `node` fetches its binary in an install script, which npm 12 runs only if it is allowed.
  await shell(`echo '{"allowScripts":{"node":true}}' > package.json && npm install ${name}`, folder);
  return `${folder}/node_modules/.bin`;
}

async function installFromCondaForge(name) {
  const prefix = `${scratch()}/runtime`;
  await shell(
    `micromamba create --yes --quiet --prefix ${prefix} --override-channels --channel conda-forge ${name}`,
  );
  return `${prefix}/bin`;
}

async function environmentWith(major, ...folders) {
  const env = { PATH: [...folders, process.env.PATH].join(':'), ...NO_COMPILER };
  const versions = await shell('echo "Node $(node -v) and npm $(npm -v)"', scratch(), env);
  process.stderr.write(`Testing on ${versions}`);
  // Otherwise a failed install would leave the tests to pass on the developer's own Node.
  expect(versions).toContain(`Node v${major}.`);
  return env;
}

export const onNode = async (major) => environmentWith(major, await installFromNpm(`node@${major}`));

export async function onNode26AndNpm12() {
  const hasMicromamba = (await shell('command -v micromamba || true')) !== '';
  if (!hasMicromamba)
    process.stderr.write('There is no micromamba, so Node 26 comes from npm and not from conda-forge.\n');
  const node = await (hasMicromamba ? installFromCondaForge('nodejs=26') : installFromNpm('node@26'));
  const env = await environmentWith(26, await installFromNpm('npm@12'), node);
  expect(await shell('npm -v', scratch(), env)).toMatch(/^12\./);
  return env;
}
