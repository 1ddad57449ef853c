import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { SETTING_NAMES } from '../../src/platform/config/names';
import { latchkey } from '../support/process';

/** One folder for each release. docs/operators/compatibility.md says how one is made. */
export const RELEASES = readdirSync(__dirname, { withFileTypes: true })
  .filter((entry) => entry.isDirectory())
  .map(({ name }) => name);

export const fileOf = (release, name) => `${__dirname}/${release}/${name}`;

export const promisesOf = (release) =>
  JSON.parse(gunzipSync(readFileSync(fileOf(release, 'promises.json.gz'))));

const read = (folder, file) => readFileSync(`${folder}/${file}`, 'utf8').replaceAll('\r\n', '\n');

export const migrationDigests = () =>
  Object.fromEntries(
    readdirSync('src/platform/database/migrations')
      .filter((file) => file !== 'index.ts')
      .map((file) => [
        file,
        createHash('sha256').update(read('src/platform/database/migrations', file)).digest('hex'),
      ]),
  );

export const settingNames = () => [...SETTING_NAMES];

/** Every command and flag, as `--help` lists them. */
export async function commandLines(path = []) {
  const { stdout } = await latchkey([...path, '--help']);
  const flags = [...stdout.matchAll(/^ {2}(?:-\w, )?(--[\w-]+)/gm)].map(([, flag]) =>
    [...path, flag].join(' '),
  );
  const commands = [...(stdout.split('Commands:')[1] ?? '').matchAll(/^ {2}([a-z-]+)/gm)]
    .map(([, name]) => name)
    .filter((name) => name !== 'help');
  return [...flags, ...(await Promise.all(commands.map((name) => commandLines([...path, name])))).flat()];
}
