// What is particular to SQLite's file and its write-ahead log, so it runs on SQLite in both runs.
import { readFileSync, renameSync, symlinkSync } from 'node:fs';
import { scratch } from '../../support/cleanup';
import { PASSWORD } from '../../support/client';
import { latchkey } from '../../support/process';
import { serve } from '../../support/server';
import { newStorage } from '../../support/storage';
import { atOnce } from '../../support/wait';

test('behind a link, a long change commits, and a deleted name leaves the log while long reads go on', async () => {
  const [storage, file] = [await newStorage('sqlite'), `${scratch()}/elsewhere.sqlite`];
  await latchkey(['migrate'], storage);
  renameSync(`${storage.DATA_DIR}/latchkey.sqlite`, file);
  symlinkSync(file, `${storage.DATA_DIR}/latchkey.sqlite`);
  const server = await serve(storage);
  const owner = await server.user({});
  const sheet = ['MAC,Name', ...Array.from({ length: 2000 }, (_, n) => `door-${n},Door`)].join('\n');
  expect(await owner.importSheet('Machines', sheet)).toMatchObject({ Applied: true });
  const leaver = await server.user({ UserName: 'Forget-Me-Please' });
  let isDeleted = false;
  const reading = atOnce(4, async () => {
    while (!isDeleted) await owner.call('listPeople');
  });

  await leaver.call('deleteAccount', { Password: PASSWORD }).finally(() => (isDeleted = true));

  expect(readFileSync(`${file}-wal`).includes('Forget-Me-Please')).toBe(false);
  await reading;
});
