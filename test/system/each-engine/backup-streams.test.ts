import { lstatSync, readdirSync, readFileSync } from 'node:fs';
import { scratch } from '../../support/cleanup';
import { ROOT, shell } from '../../support/process';
import { startServer } from '../../support/server';
import { dump, newStorage } from '../../support/storage';

let server, folder;
beforeAll(async () => {
  server = await startServer();
  await server.fixture();
  await server.stop();
});
beforeEach(() => void (folder = scratch()));

const commandFor = (env) =>
  `env ${Object.entries(env)
    .map(([name, value]) => `${name}=${value}`)
    .join(' ')} ${process.execPath} ${ROOT}/dist/cli/main.js`;
const run = (script, target = {}) =>
  shell(
    script
      .replaceAll('BACKUP', `${commandFor(server.env)} backup`)
      .replaceAll('RESTORE', `${commandFor(target)} restore`),
    folder,
  );

test.each([
  'BACKUP - | RESTORE -',
  'ln -s /dev/stdout link; BACKUP link > file; test -L link; RESTORE - < file',
  'mkfifo pipe; BACKUP pipe & RESTORE pipe; wait $!; test -p pipe',
])('%s', async (script) => {
  const target = await newStorage();
  await run(script, target);
  expect(await dump(target)).toEqual(await dump(server.env));
  expect(readdirSync(folder)).not.toContain('-');
});

test('a stream that is cut off restores nothing, and can be sent again', async () => {
  const target = await newStorage();
  await expect(run('BACKUP file; head -c -20 file | RESTORE -', target)).rejects.toThrow('cut off');
  expect((await dump(target)).users ?? []).toEqual([]);
  await run('RESTORE - < file', target);
  expect(await dump(target)).toEqual(await dump(server.env));
});

test('a backup that cannot be written out fails', async () => {
  await expect(run('BACKUP - > /dev/full')).rejects.toThrow(/ended with 1[^]*ENOSPC/);
});

test('it names its source, and replaces only a backup, through a link', async () => {
  expect(await run('BACKUP old.gz; ln -s old.gz latest; BACKUP latest')).toMatch(
    /from (SQLite .*latchkey.sqlite|MySQL 127.0.0.1:\d+\/test_\w+)\./,
  );
  expect(lstatSync(`${folder}/latest`).isSymbolicLink()).toBe(true);
  await run('tar czf photos.tar.gz old.gz');
  const photos = readFileSync(`${folder}/photos.tar.gz`);
  await expect(run('BACKUP photos.tar.gz')).rejects.toThrow('is not a backup');
  expect(readFileSync(`${folder}/photos.tar.gz`)).toEqual(photos);
});
