import { readFileSync, writeFileSync } from 'node:fs';
import { Settings } from '../../src/platform/config/settings';
import { settingNames } from '../compatibility/releases';
import { scratch } from '../support/cleanup';

const KEY = 'ab'.repeat(32);
const GETUI = { PUSH_PROVIDER: 'getui', GETUI_APP_ID: 'a', GETUI_APP_KEY: 'b', GETUI_MASTER_SECRET: 'c' };

test('the defaults are local and safe, and an empty value is no value', () => {
  expect(new Settings({ PORT: '', DATABASE_URL: ' ' })).toMatchObject({
    host: '127.0.0.1',
    port: 8080,
    timeZone: 'Asia/Shanghai',
    trustedProxies: 0,
    corsOrigins: [],
    push: { getui: 'log', fcm: 'log', apns: 'log' },
    databaseUrl: undefined,
    metricsPort: undefined,
    sms: undefined,
    webhookAllowPrivate: false,
  });
});

test.each([
  ['true', 1],
  ['false', 0],
  ['2', 2],
  ['loopback, 10.0.0.0/8', ['loopback', '10.0.0.0/8']],
])('TRUST_PROXY=%s', (TRUST_PROXY, expected) => {
  expect(new Settings({ TRUST_PROXY }).trustedProxies).toEqual(expected);
});

test.each([
  ['PORT', { PORT: '70000' }],
  ['LOG_RETENTION_DAYS', { LOG_RETENTION_DAYS: '89' }],
  ['CURRENCY', { CURRENCY: 'JPY' }],
  ['CURRENCY', { CURRENCY: 'RMB' }],
  ['TIME_ZONE', { TIME_ZONE: 'Beijing' }],
  ['TIME_ZONE', { TIME_ZONE: '+08:00' }],
  ['DATABASE_URL', { DATABASE_URL: 'postgres://u:hunter2@h/d', SECRET_KEY: KEY }],
  ['DATABASE_URL', { DATABASE_URL: 'mysql://u:hunter2@h', SECRET_KEY: KEY }],
  ['SECRET_KEY', { DATABASE_URL: 'mysql://h/d' }],
  ['SECRET_KEY', { SECRET_KEY: 'hunter2' }],
  ['REDIS_URL', { REDIS_URL: 'localhost:6379' }],
  ['TRUST_PROXY', { TRUST_PROXY: 'nginx' }],
  ['CORS_ORIGINS', { CORS_ORIGINS: 'example.com' }],
  ['PUBLIC_URL', { PUBLIC_URL: 'locks.example.com' }],
  ['PUBLIC_URL', { PUBLIC_URL: 'https://locks.example.com/console/' }],
  ['PUBLIC_URL', { PUBLIC_URL: 'https://locks.example.com/?from=mail' }],
  ['PUBLIC_URL', { PUBLIC_URL: 'https://me:secret@locks.example.com' }],
  ['PUSH_PROVIDER', { PUSH_PROVIDER: 'firebase' }],
  ['GETUI_APP_ID', { PUSH_PROVIDER: 'getui' }],
  ['GETUI_ANDROID_OPTIONS', { ...GETUI, GETUI_ANDROID_OPTIONS: 'HW=hunter2' }],
  ['GETUI_ANDROID_OPTIONS', { ...GETUI, GETUI_ANDROID_OPTIONS: '{"/extra.channel_id":"1"}' }],
  ['FCM_SERVICE_ACCOUNT_FILE', { PUSH_PROVIDER: 'fcm' }],
  ['FCM_SERVICE_ACCOUNT_FILE', { FCM_SERVICE_ACCOUNT_FILE: 'package.json' }],
  ['APNS_KEY_FILE', { APNS_KEY_FILE: 'package.json' }],
  ['ALIYUN_ACCESS_KEY_ID', { SMS_PROVIDER: 'aliyun' }],
  ['MAIL_FROM', { SMTP_URL: 'smtp://h' }],
  ['TLS_KEY_FILE', { TLS_CERT_FILE: __filename }],
  ['TLS_CERT_FILE', { TLS_CERT_FILE: __filename, TLS_KEY_FILE: __filename }],
  ['WEBHOOK_ALLOW_PRIVATE', { WEBHOOK_ALLOW_PRIVATE: 'maybe' }],
])('a bad %s is named, and its value is not: %j', (name, variables) => {
  expect(() => new Settings(variables)).toThrow(new RegExp(`^${name} (?!.*hunter2)`));
});

test('every setting is in docs/operators/settings.md', () => {
  const names = settingNames();
  const docs = readFileSync('docs/operators/settings.md', 'utf8');
  expect(names.length).toBeGreaterThan(30);
  expect(names.filter((name) => !docs.includes(`\`${name}\``))).toEqual([]);
});

test.each(['p#ss', '12#ss', 'p/ss', '12/ss', 'p?ss', '12?ss', '100%', 'p%zz'])(
  'a raw password %s in a URL is told to be percent-encoded',
  (password) => {
    for (const [name, scheme] of [
      ['DATABASE_URL', 'mysql'],
      ['REDIS_URL', 'redis'],
      ['SMTP_URL', 'smtp'],
    ]) {
      const settingsWith = (text) => () =>
        new Settings({ [name]: `${scheme}://u:${text}@h/1`, SECRET_KEY: KEY, MAIL_FROM: 'a' });
      expect(settingsWith(password)).toThrow(new RegExp(`^${name} .*percent-encode`));
      expect(settingsWith(encodeURIComponent(password))).not.toThrow();
    }
  },
);

test('METRICS_PORT may be off', () => {
  expect(new Settings({ METRICS_PORT: 'Off' }).metricsPort).toBeUndefined();
});

test('a secret may stand in a file, which must be there and hold something', () => {
  const file = `${scratch()}/secret`;
  expect(() => new Settings({ SECRET_KEY_FILE: file })).toThrow(/^SECRET_KEY_FILE /);
  writeFileSync(file, '\n');
  expect(() => new Settings({ DATABASE_URL_FILE: file })).toThrow(/^DATABASE_URL_FILE /);
  writeFileSync(file, `${KEY}\r\n`);
  expect(new Settings({ SECRET_KEY_FILE: file })).toMatchObject({
    secretKey: Buffer.from(KEY, 'hex'),
    warnings: [],
  });
});

test.each([
  [{ DATABSE_URL: 'x' }, /DATABSE_URL.*DATABASE_URL meant/],
  [{ redis_url: 'x' }, /REDIS_URL meant/],
  [{ APNS_TOPIC: 'x' }, /APNS_TOPIC.*APNS_KEY_FILE/],
  [{ PUSH_PROVIDER: 'log', APNS_KEY_FILE: 'x' }, /APNS_KEY_FILE.*other than log/],
  [{ GETUI_APP_ID: 'x' }, /GETUI_APP_ID.*PUSH_PROVIDER=getui/],
  [{ ALIYUN_ACCESS_KEY_SECRET_FILE: 'x' }, /SMS_PROVIDER=aliyun/],
  [{ MAIL_FROM: 'x' }, /SMTP_URL/],
  [{ SECRET_KEY: KEY, SECRET_KEY_FILE: 'x' }, /SECRET_KEY is set/],
])('%j is not ignored in silence', (variables, warning) => {
  const unrelated = {
    HOME: '/',
    HOSTS: 'a',
    PORTS: '1',
    REDIS_PORT: '1',
    MYSQL_PASSWORD: 'a',
    GETUI_APP_KEY: '',
  };
  expect(new Settings({ ...unrelated, ...variables }).warnings).toEqual([expect.stringMatching(warning)]);
});

test('CURRENCY is CNY, or any currency with two decimals in any letter case', () => {
  expect(new Settings({}).currency).toBe('CNY');
  expect(new Settings({ CURRENCY: 'huf' }).currency).toBe('HUF');
});
