import { constants, generateKeyPairSync, privateDecrypt, randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { startMariadb } from '../../tools/local/daemons';
import { newCertificate } from '../support/certificates';
import { atEnd } from '../support/cleanup';
import { oldDatabase } from '../support/old-server';
import { latchkey } from '../support/process';
import { serve } from '../support/server';
import { newMysqlDatabase, onMysql, SECRET_KEY } from '../support/storage';
import { startProxy } from '../support/tcp-proxy';

const PASSWORD = 'p#ss/w%rd';

let mariadb, certificate, port;
beforeAll(async () => {
  certificate = await newCertificate();
  mariadb = await startMariadb(`--ssl-cert=${certificate.cert}`, `--ssl-key=${certificate.key}`);
  atEnd(() => mariadb.remove());
  ({ port } = new URL(mariadb.url));
  for (const [user, more] of [
    ['plain', ''],
    ['secure', 'REQUIRE SSL'],
  ])
    await onMysql(
      mariadb.url,
      `CREATE USER ${user}@localhost IDENTIFIED BY ? ${more}; GRANT ALL ON *.* TO ${user}@localhost`,
      [PASSWORD],
    );
});

const urlFor = (user, at, database) =>
  `mysql://${user}:${encodeURIComponent(PASSWORD)}@127.0.0.1:${at}${new URL(database).pathname}`;

const { publicKey, privateKey } = generateKeyPairSync('rsa', { modulusLength: 2048 });

/** MariaDB 10 lacks `caching_sha2_password`. This asks for it as MySQL does with a cold cache, and then lets the login through. */
async function coldSha2Cache(client, upstream) {
  const next = async (socket) => (await once(socket, 'data'))[0];
  const packet = (sequence, ...parts) => {
    const body = Buffer.concat(parts.map((part) => Buffer.from(part)));
    return Buffer.concat([Buffer.from([body.length & 255, body.length >> 8, 0, sequence]), body]);
  };
  const ask = (bytes) => (client.write(bytes), next(client));
  const nonce = randomBytes(10).toString('hex');
  const login = await ask(await next(upstream));
  await ask(packet(2, [0xfe], `caching_sha2_password\0${nonce}\0`));
  await ask(packet(4, [1, 4]));
  const encrypted = await ask(packet(6, [1], publicKey.export({ type: 'spki', format: 'pem' })));
  const masked = privateDecrypt(
    { key: privateKey, padding: constants.RSA_PKCS1_OAEP_PADDING },
    encrypted.subarray(4),
  );
  if (String(masked.map((byte, index) => byte ^ nonce.charCodeAt(index % 20))) !== `${PASSWORD}\0`)
    return client.destroy();
  upstream.write(login);
  client.write(packet(8, (await next(upstream)).subarray(4)));
  return client.pipe(upstream).pipe(client);
}

test('the server and the import log in by caching_sha2_password without TLS', async () => {
  const proxy = await startProxy(port, (...sockets) => coldSha2Cache(...sockets).catch(() => undefined));
  const env = { SECRET_KEY, DATABASE_URL: urlFor('plain', proxy.port, await newMysqlDatabase(mariadb.url)) };
  const from = urlFor('plain', proxy.port, await oldDatabase({}, mariadb.url));
  expect(await latchkey(['import', '--from', from], env)).toMatchObject({ code: 0 });
  expect(await (await serve(env)).outcome('checkReady')).toBe('ok');
  const refusing = { ...env, DATABASE_URL: `${env.DATABASE_URL}?allowPublicKeyRetrieval=false` };
  expect(await latchkey(['migrate'], refusing)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('allowPublicKeyRetrieval'),
  });
});

test('with a CA file they use TLS, and trust no other certificate', async () => {
  const env = {
    SECRET_KEY,
    DATABASE_URL: urlFor('secure', port, await newMysqlDatabase(mariadb.url)),
    DATABASE_CA_FILE: certificate.cert,
  };
  const from = urlFor('secure', port, await oldDatabase({}, mariadb.url));
  expect(await latchkey(['import', '--from', from, '--ca-file', certificate.cert], env)).toMatchObject({
    code: 0,
  });
  expect(await (await serve(env)).outcome('checkReady')).toBe('ok');
  expect(
    await latchkey(['migrate'], { ...env, DATABASE_CA_FILE: (await newCertificate()).cert }),
  ).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('certificate'),
  });
});
