import { resolve } from 'node:path';
import { MINUTE } from '../values/duration.js';
import { type Certificate, type CertificateFiles, loadCertificate } from './certificate.js';
import * as kind from './environment.js';
import { oversights } from './oversights.js';
import { type PushSettings, readPush } from './push-settings.js';
import { readMail, readSms } from './vendors.js';
import type { AliyunSettings, MailSettings } from './vendors.js';

const MANY = 1_000_000_000;

/** Every setting, parsed once at the start. docs/operators/settings.md describes them. */
export class Settings {
  readonly host: string;
  readonly port: number;
  /** Without a final slash. */
  readonly publicUrl: string | undefined;
  readonly metricsPort: number | undefined;
  readonly tls: (CertificateFiles & Certificate) | undefined;
  readonly trustedProxies: number | string[];
  readonly corsOrigins: string[];
  readonly logLevel: string;
  readonly logRetentionDays: number | undefined;
  readonly dataDir: string;
  readonly databaseUrl: string | undefined;
  readonly databaseCa: Buffer | undefined;
  readonly redisUrl: string | undefined;
  readonly secretKey: Buffer | undefined;
  /** Only `rotate-key` uses it. */
  readonly newSecretKey: Buffer | undefined;
  readonly timeZone: string;
  /** Only shown. Nothing is converted. */
  readonly currency: string;
  readonly passwordMinLength: number;
  readonly passcodeLeadMs: number;
  readonly openCallsPerMinute: number;
  readonly registration: 'open' | 'invited' | 'closed';
  readonly registerNeedsCode: boolean;
  readonly codesPerDay: number;
  readonly machinesPerUser: number;
  readonly webhookAllowPrivate: boolean;
  readonly calendarAllowPrivate: boolean;
  readonly push: PushSettings;
  readonly sms: AliyunSettings | 'log' | undefined;
  readonly mail: MailSettings | undefined;
  /** What was set in vain. */
  readonly warnings: string[];

  constructor(variables: NodeJS.ProcessEnv) {
    const env = new kind.Environment(variables);
    this.host = env.optional('HOST', kind.text) ?? '127.0.0.1';
    this.port = env.optional('PORT', kind.integer(0, 65535)) ?? 8080;
    this.publicUrl = env.optional('PUBLIC_URL', kind.publicUrl);
    this.metricsPort = env.optional('METRICS_PORT', kind.orOff(kind.integer(1, 65535)));
    this.tls = readTls(env);
    this.trustedProxies = env.optional('TRUST_PROXY', kind.proxies) ?? 0;
    this.corsOrigins = env.optional('CORS_ORIGINS', kind.origins) ?? [];
    this.logLevel =
      env.optional('LOG_LEVEL', kind.oneOf('debug', 'info', 'warn', 'error', 'silent')) ?? 'info';
    // A late report is paired with entries up to two months old.
    this.logRetentionDays = env.optional('LOG_RETENTION_DAYS', kind.orOff(kind.integer(90, 36_500)));
    this.dataDir = resolve(env.optional('DATA_DIR', kind.text) ?? 'data');
    this.databaseUrl = env.optional('DATABASE_URL', kind.mysqlUrl);
    this.databaseCa = this.databaseUrl ? env.optional('DATABASE_CA_FILE', kind.certificateFile) : undefined;
    this.redisUrl = env.optional('REDIS_URL', kind.url('redis', 'rediss'));
    this.secretKey = this.databaseUrl
      ? env.required('SECRET_KEY', kind.hexKey, 'DATABASE_URL is')
      : env.optional('SECRET_KEY', kind.hexKey);
    this.newSecretKey = env.optional('NEW_SECRET_KEY', kind.hexKey);
    this.timeZone = env.optional('TIME_ZONE', kind.timeZone) ?? 'Asia/Shanghai';
    this.currency = env.optional('CURRENCY', kind.currency) ?? 'CNY';
    this.passwordMinLength = env.optional('PASSWORD_MIN_LENGTH', kind.integer(1, 256)) ?? 1;
    this.passcodeLeadMs = (env.optional('PASSCODE_LEAD_MINUTES', kind.integer(0, 525_600)) ?? 0) * MINUTE;
    this.openCallsPerMinute = env.optional('OPEN_CALLS_PER_MINUTE', kind.integer(1, MANY)) ?? 600;
    this.registration = env.optional('REGISTRATION', kind.oneOf('open', 'invited', 'closed')) ?? 'open';
    this.registerNeedsCode = env.optional('REGISTER_CODE', kind.oneOf('off', 'required')) === 'required';
    this.codesPerDay = env.optional('CODES_PER_DAY', kind.integer(0, MANY)) ?? 1000;
    this.machinesPerUser = env.optional('MACHINES_PER_USER', kind.integer(0, MANY)) ?? 10_000;
    this.webhookAllowPrivate = env.optional('WEBHOOK_ALLOW_PRIVATE', kind.flag) ?? false;
    this.calendarAllowPrivate = env.optional('CALENDAR_ALLOW_PRIVATE', kind.flag) ?? false;
    this.push = readPush(env);
    this.sms = readSms(env);
    this.mail = readMail(env);
    this.warnings = oversights(variables, env.consulted);
  }

  /** A notice is mailed with a link, so it needs the server's address too. */
  get sendsNotices(): boolean {
    return this.mail !== undefined && this.publicUrl !== undefined;
  }
}

function readTls(env: kind.Environment): Settings['tls'] {
  if (!env.optional('TLS_CERT_FILE', kind.text) && !env.optional('TLS_KEY_FILE', kind.text)) return undefined;
  const files = {
    certFile: env.required('TLS_CERT_FILE', kind.text, 'TLS_KEY_FILE is'),
    keyFile: env.required('TLS_KEY_FILE', kind.text, 'TLS_CERT_FILE is'),
  };
  return { ...files, ...loadCertificate(files) };
}
