import { readFileSync } from 'node:fs';
import { Settings } from '../../src/platform/config/settings';
import { settingNames } from '../compatibility/releases';

const KEY = 'ab'.repeat(32);

test('the defaults are local and safe, and an empty value is no value', () => {
  expect(new Settings({ PORT: '', DATABASE_URL: ' ' })).toMatchObject({
    host: '127.0.0.1',
    port: 8080,
    timeZone: 'Asia/Shanghai',
    trustedProxies: 0,
    corsOrigins: [],
    push: 'log',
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
  ['TIME_ZONE', { TIME_ZONE: 'Beijing' }],
  ['TIME_ZONE', { TIME_ZONE: '+08:00' }],
  ['DATABASE_URL', { DATABASE_URL: 'postgres://u:hunter2@h/d', SECRET_KEY: KEY }],
  ['DATABASE_URL', { DATABASE_URL: 'mysql://u:hunter2@h', SECRET_KEY: KEY }],
  ['SECRET_KEY', { DATABASE_URL: 'mysql://h/d' }],
  ['SECRET_KEY', { SECRET_KEY: 'hunter2' }],
  ['REDIS_URL', { REDIS_URL: 'localhost:6379' }],
  ['TRUST_PROXY', { TRUST_PROXY: 'nginx' }],
  ['CORS_ORIGINS', { CORS_ORIGINS: 'example.com' }],
  ['PUSH_PROVIDER', { PUSH_PROVIDER: 'fcm' }],
  ['GETUI_APP_ID', { PUSH_PROVIDER: 'getui' }],
  ['ALIYUN_ACCESS_KEY_ID', { SMS_PROVIDER: 'aliyun' }],
  ['MAIL_FROM', { SMTP_URL: 'smtp://h' }],
  ['TLS_KEY_FILE', { TLS_CERT_FILE: __filename }],
  ['TLS_CERT_FILE', { TLS_CERT_FILE: __filename, TLS_KEY_FILE: __filename }],
  ['WEBHOOK_ALLOW_PRIVATE', { WEBHOOK_ALLOW_PRIVATE: 'maybe' }],
])('a bad %s is named, and its value is not: %j', (name, variables) => {
  expect(() => new Settings(variables)).toThrow(new RegExp(`^${name} (?!.*hunter2)`));
});

test('every setting is in docs/settings.md', () => {
  const names = settingNames();
  const docs = readFileSync('docs/settings.md', 'utf8');
  expect(names.length).toBeGreaterThan(30);
  expect(names.filter((name) => !docs.includes(`\`${name}\``))).toEqual([]);
});
