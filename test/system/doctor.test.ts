import { readdirSync } from 'node:fs';
import { freePort, startRedis } from '../../tools/local/daemons';
import { startApns } from '../support/apns';
import { newCertificate } from '../support/certificates';
import { atEnd, scratch } from '../support/cleanup';
import { startFcm } from '../support/fcm';
import { latchkey } from '../support/process';
import { startServer } from '../support/server';
import { startSmtp } from '../support/smtp';
import { startAliyun, startGetui } from '../support/stand-ins';

let getui, fcm, apns, aliyun, smtp, user, env;
beforeAll(async () => {
  [getui, aliyun, smtp] = await Promise.all([startGetui(), startAliyun(), startSmtp()]);
  [fcm, apns] = await Promise.all([startFcm(), startApns()]);
  const [server, { cert, key }] = [await startServer(), await newCertificate()];
  user = await server.user();
  env = {
    ...server.env,
    ...getui.env,
    ...fcm.env,
    ...apns.env,
    ...aliyun.env,
    ...smtp.env,
    TLS_CERT_FILE: cert,
    TLS_KEY_FILE: key,
  };
});

async function doctor(settings, ...args) {
  const { code, stdout } = await latchkey(['doctor', ...args], settings);
  const lines = stdout
    .trim()
    .split('\n')
    .map((line) => /^(\w+) +(\w+) +(.+)/.exec(line));
  return { code, stdout, states: Object.fromEntries(lines.map(([, state, name]) => [name, state])) };
}

const ALL_OK = {
  settings: 'ok',
  database: 'ok',
  redis: 'ok',
  certificate: 'ok',
  getui: 'ok',
  fcm: 'ok',
  apns: 'ok',
  sms: 'ok',
  mail: 'ok',
};
const RECIPIENTS = () => ['--push', user.id, '--text', user.phone, '--mail', 'me@example.com'];

test('it sends nothing unless a recipient is named', async () => {
  const sentSoFar = () => [getui.sentTo(user.cid).length, aliyun.requests.length, smtp.mails.length];
  expect(await doctor(env)).toMatchObject({ code: 0, states: ALL_OK });
  expect(sentSoFar()).toEqual([0, 0, 0]);
  expect(await doctor(env, ...RECIPIENTS())).toMatchObject({ code: 0, states: { ...ALL_OK, push: 'ok' } });
  expect(sentSoFar()).toEqual([1, 1, 1]);
});

test.each(['fcm', 'apns'])("a test push goes through the user's provider, %s", async (PushProvider) => {
  await user.call('setPushToken', { PushToken: user.cid, PushProvider });
  expect(await doctor(env, '--push', user.id)).toMatchObject({ code: 0, states: { push: 'ok' } });
  expect({ fcm, apns }[PushProvider].sentTo(user.cid)).toMatchObject([{ Action: 'test' }]);
});

test.each([
  ['a push token', 'a-token'],
  ['none', null],
])('where pushes are printed, so is the test push to a phone with %s', async (_, pushToken) => {
  const server = await startServer();
  const { id } = await server.user();
  await server.sql('UPDATE credentials SET pushToken = ?', pushToken);
  expect(await doctor(server.env, '--push', id)).toMatchObject({
    code: 0,
    states: { push: 'warn' },
    stdout: expect.stringMatching(/printed and not sent.*\{"Action":"test","MessageId":"\w+"\}/),
  });
  expect(await doctor(server.env, '--push', id + 1)).toMatchObject({ code: 1, states: { push: 'FAIL' } });
});

test('a test push fails if only other providers are set up, since the server would not print it either', async () => {
  const server = await startServer();
  const { id } = await server.user();
  await server.sql("UPDATE credentials SET pushProvider = 'apns', pushToken = 'a-token'");
  expect(await doctor({ ...server.env, ...fcm.env }, '--push', id)).toMatchObject({
    code: 1,
    stdout: expect.stringContaining('needs apns, which is not set up'),
  });
});

test('each fault has its own line, with no secret in it', async () => {
  const [nowhere, full, { cert, key }] = [
    `127.0.0.1:${await freePort()}`,
    await startRedis('--maxmemory', '1'),
    await newCertificate({ days: 2 }),
  ];
  atEnd(() => full.remove());
  const broken = {
    ...env,
    REDIS_ULR: 'x',
    SECRET_KEY: '1'.repeat(64),
    REDIS_URL: full.url,
    TLS_CERT_FILE: cert,
    TLS_KEY_FILE: key,
    GETUI_MASTER_SECRET: 'hunter2',
    ...Object.assign(await startFcm(), { publicKey: fcm.publicKey }).env,
    APNS_URL: `https://${nowhere}`,
    ALIYUN_SMS_URL: `http://${nowhere}`,
    SMTP_URL: `smtp://u:hunter2@${nowhere}`,
  };
  const { code, states, stdout } = await doctor(broken);
  expect(code).toBe(1);
  expect(states).toEqual({
    settings: 'warn',
    database: 'FAIL',
    redis: 'FAIL',
    certificate: 'warn',
    getui: 'FAIL',
    fcm: 'FAIL',
    apns: 'FAIL',
    sms: 'FAIL',
    mail: 'FAIL',
  });
  expect(stdout).toMatch(/SECRET_KEY[^]*OOM[^]*sign is invalid[^]*ECONNREFUSED/);
  expect(stdout).not.toContain('hunter2');
  expect((await doctor({ ...env, REDIS_URL: `redis://${nowhere}` })).stdout).toMatch(
    /FAIL +redis .*ECONNREFUSED/,
  );
});

test('with nothing set it creates nothing, and a test message that cannot be sent is a failure', async () => {
  const DATA_DIR = scratch();
  expect(await doctor({ DATA_DIR })).toMatchObject({
    code: 0,
    states: { database: 'warn', redis: 'off', getui: 'off' },
  });
  expect(await doctor({ DATA_DIR }, ...RECIPIENTS())).toMatchObject({
    code: 1,
    states: { push: 'FAIL', sms: 'FAIL', mail: 'FAIL' },
  });
  expect(readdirSync(DATA_DIR)).toEqual([]);
});
