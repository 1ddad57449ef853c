// Records the release that is checked out: RELEASE=1.1.0 npm run snapshot
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { contract } from '../support/contract';
import { answersOf, fillDatabase } from '../support/filled';
import { enrol } from '../support/otp';
import { latchkey } from '../support/process';
import { startServer } from '../support/server';
import { TOUR_SETTINGS } from '../support/tour';
import { commandLines, fileOf, migrationDigests, settingNames } from './releases';

test('a new release is recorded', async () => {
  const release = process.env.RELEASE;
  expect(release).toMatch(/^\d+\.\d+\.\d+$/);
  // Fails if it exists: a snapshot is never made again.
  mkdirSync(`${__dirname}/${release}`);
  const server = await startServer(TOUR_SETTINGS);
  const tokens = await fillDatabase(server);
  const careful = await server.user();
  const { Secret } = await enrol(careful);
  const promises = {
    contract,
    migrations: migrationDigests(),
    settings: settingNames(),
    commands: await commandLines(),
    tokens,
    twoFactor: { Phone: careful.phone, Secret },
    answers: await answersOf(server, tokens),
  };
  expect(await server.stop()).toBe(0);
  expect(await latchkey(['backup', fileOf(release, 'backup.gz')], server.env)).toMatchObject({ code: 0 });
  await server.sql('PRAGMA wal_checkpoint(TRUNCATE)');
  writeFileSync(
    fileOf(release, 'latchkey.sqlite.gz'),
    gzipSync(readFileSync(`${server.env.DATA_DIR}/latchkey.sqlite`)),
  );
  writeFileSync(fileOf(release, 'promises.json.gz'), gzipSync(JSON.stringify(promises)));
});
