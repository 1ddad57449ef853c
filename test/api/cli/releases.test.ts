import { readFileSync, writeFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { fileOf, promisesOf, RELEASES } from '../../compatibility/releases';
import { Person } from '../../support/client';
import { answersOf } from '../../support/filled';
import { latchkey } from '../../support/process';
import { serve } from '../../support/server';
import { newStorage } from '../../support/storage';

async function expectSameAnswers(storage, release) {
  const { tokens, answers } = promisesOf(release);
  const server = await serve(storage);
  // Later versions may add fields.
  expect(await answersOf(server, tokens)).toMatchObject(answers);
  const owner = new Person(server.url, tokens[0]);
  await owner.report(await owner.addMachine());
  expect(await server.outcome('login', { Email: 'someone@example.com', Password: 'correct horse' })).toBe(
    'ok',
  );
}

test.each(RELEASES)('the SQLite file of %s opens whole', async (release) => {
  const storage = await newStorage('sqlite');
  writeFileSync(
    `${storage.DATA_DIR}/latchkey.sqlite`,
    gunzipSync(readFileSync(fileOf(release, 'latchkey.sqlite.gz'))),
  );
  await expectSameAnswers(storage, release);
});

test.each(RELEASES)(
  'the backup of %s restores whole, also into a database that is already migrated',
  async (release) => {
    const storage = await newStorage();
    await latchkey(['migrate'], storage);
    expect(await latchkey(['restore', fileOf(release, 'backup.gz')], storage)).toMatchObject({ code: 0 });
    await expectSameAnswers(storage, release);
  },
);
