// What is particular to SQLite's file and its write-ahead log, so it runs on SQLite in both runs.
import { readFileSync, renameSync, symlinkSync } from 'node:fs';
import { scratch } from '../../support/cleanup';
import { PASSWORD } from '../../support/client';
import { finish, latchkey, launch, ROOT } from '../../support/process';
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

test('long reads go on while a checkpoint waits for a long change', async () => {
  // The built code, since a thread cannot load TypeScript. The change ends only after the read.
  const script = `import('reflect-metadata').then(async () => {
    const { SqliteEngine } = await import('./dist/platform/database/sqlite-engine.js');
    const engine = await SqliteEngine.open(${JSON.stringify(`${scratch()}/file.sqlite`)});
    let checkpointing;
    const rows = await engine.transaction(async () => {
      checkpointing = engine.checkpoint();
      await new Promise(setImmediate);
      return engine.scan('SELECT 1 AS one', []);
    });
    console.log(JSON.stringify([rows, await checkpointing]));
    await engine.close();
  })`;

  const { stdout } = await finish(launch(process.execPath, ['-e', script], {}, { cwd: ROOT }));

  expect(stdout).toBe('[[{"one":1}],true]\n');
});
