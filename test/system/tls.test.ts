import { copyFileSync, writeFileSync } from 'node:fs';
import { loadSqliteDriver } from '../../src/platform/database/sqlite-driver';
import { newCertificate } from '../support/certificates';
import { scratch } from '../support/cleanup';
import { latchkey, shell } from '../support/process';
import { serve, Server } from '../support/server';
import { SECRET_KEY } from '../support/storage';

const settingsFor = (cert, key) => ({ DATA_DIR: scratch(), TLS_CERT_FILE: cert, TLS_KEY_FILE: key });
const statusTrusting = async ({ cert }, { url }) =>
  JSON.parse(await shell(`curl -sS --cacert ${cert} ${url}/health/ready`)).Status;

test.each(['rsa:2048', 'ec'])(
  'a key (%s) that does not fit the certificate stops the start',
  async (type) => {
    const [{ cert }, { key }] = await Promise.all([newCertificate(), newCertificate({ type })]);
    expect(await latchkey(['serve'], settingsFor(cert, key))).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('TLS_KEY_FILE is not the key'),
    });
  },
);

test('it serves HTTPS and warns of the end; SIGHUP loads a good certificate and keeps the old for a bad one', async () => {
  const [old, renewed, folder] = [
    await newCertificate({ days: 3 }),
    await newCertificate({ type: 'ec' }),
    scratch(),
  ];
  const install = (from, part) => copyFileSync(from[part], `${folder}/${part}`);
  for (const part of ['cert', 'key']) install(old, part);
  const server = await serve(settingsFor(`${folder}/cert`, `${folder}/key`));
  const reload = (message) => (server.process.child.kill('SIGHUP'), server.logged(message));
  expect(server.url).toMatch(/^https:/);
  expect(await server.logged(/certificate .* expires at/)).toMatchObject({ level: 'warn' });

  writeFileSync(`${folder}/cert`, 'half written');
  install(renewed, 'key');
  await reload(/old one stays/);
  expect(await statusTrusting(old, server)).toBe('Success');
  install(renewed, 'cert');
  await reload(/reloaded/);
  expect(await statusTrusting(renewed, server)).toBe('Success');
});

test('a certificate that is renewed during the start is the one that is served', async () => {
  const [old, renewed] = [await newCertificate(), await newCertificate({ type: 'ec' })];
  const server = new Server({ ...settingsFor(old.cert, old.key), SECRET_KEY }, ['serve']);
  // The start waits for this lock, as it would for another process's long migration.
  const lock = new (loadSqliteDriver())(`${server.env.DATA_DIR}/latchkey.sqlite`);
  lock.exec('PRAGMA journal_mode = WAL; BEGIN IMMEDIATE');
  const started = server.start();
  await server.logged(/^starting$/);
  for (const part of ['cert', 'key']) copyFileSync(renewed[part], old[part]);
  server.process.child.kill('SIGHUP');
  lock.close();
  expect(await statusTrusting(renewed, await started)).toBe('Success');
});

test('SIGHUP stops neither a server without a certificate nor a worker', async () => {
  const server = await serve({ DATA_DIR: scratch() });
  for (const each of [await server.sibling(['worker']), server]) {
    each.process.child.kill('SIGHUP');
    expect(await server.outcome('checkReady')).toBe('ok');
    expect(await each.stop()).toBe(0);
  }
});
