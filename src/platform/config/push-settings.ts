import { createPrivateKey, type KeyObject } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { z } from 'zod';
import { type Environment, oneOf, parsed, text, url } from './environment.js';
import type { SettingName } from './names.js';

export interface GetuiSettings {
  baseUrl: string;
  appId: string;
  appKey: string;
  masterSecret: string;
  /** By vendor, such as `HW`. They say which of the app's approved categories an alert belongs to. */
  androidOptions: Record<string, Record<string, unknown>> | undefined;
}

export interface FcmSettings {
  baseUrl: string;
  projectId: string;
  clientEmail: string;
  privateKey: KeyObject;
  privateKeyId: string | undefined;
  tokenUri: string;
}

export interface ApnsSettings {
  url: string;
  key: KeyObject;
  keyId: string;
  teamId: string;
  topic: string;
}

/** `log` is a provider whose pushes are printed. GeTui is never off, since the 2016 apps have no other. */
export interface PushSettings {
  getui: GetuiSettings | 'log';
  fcm: FcmSettings | 'log' | undefined;
  apns: ApnsSettings | 'log' | undefined;
}

const SERVICE_ACCOUNT = z.object({
  project_id: z.string().min(1),
  client_email: z.string().min(1),
  private_key: z.string(),
  private_key_id: z.string().optional(),
  token_uri: url('https', 'http').schema,
});

const serviceAccountFile = parsed('the path of a readable JSON key of a Google service account', (path) => {
  const account = SERVICE_ACCOUNT.parse(JSON.parse(readFileSync(path, 'utf8').trim()));
  const privateKey = createPrivateKey(account.private_key);
  if (privateKey.asymmetricKeyType !== 'rsa') throw new Error('Not an RSA key');
  return {
    projectId: account.project_id,
    clientEmail: account.client_email,
    privateKey,
    privateKeyId: account.private_key_id,
    tokenUri: account.token_uri,
  };
});

const apnsKeyFile = parsed('the path of a readable .p8 key from Apple', (path) => {
  const key = createPrivateKey(readFileSync(path));
  if (key.asymmetricKeyDetails?.namedCurve !== 'prime256v1') throw new Error('Not a P-256 key');
  return key;
});

const vendorOptions = parsed(
  'JSON with an object for each vendor, such as {"HW":{"/message/android/category":"DEVICE_REMINDER"}}',
  (json) => z.record(z.string(), z.record(z.string(), z.unknown())).parse(JSON.parse(json)),
);

const baseUrl = (env: Environment, name: SettingName, usual: string): string =>
  (env.optional(name, url('https', 'http')) ?? usual).replace(/\/+$/, '');

function readGetui(env: Environment): GetuiSettings {
  const needed = (name: SettingName): string => env.required(name, text, 'PUSH_PROVIDER is getui');
  return {
    baseUrl: baseUrl(env, 'GETUI_BASE_URL', 'https://restapi.getui.com'),
    appId: needed('GETUI_APP_ID'),
    appKey: needed('GETUI_APP_KEY'),
    masterSecret: needed('GETUI_MASTER_SECRET'),
    androidOptions: env.optional('GETUI_ANDROID_OPTIONS', vendorOptions),
  };
}

const readFcm = (env: Environment): FcmSettings => ({
  ...env.required('FCM_SERVICE_ACCOUNT_FILE', serviceAccountFile, 'PUSH_PROVIDER is fcm'),
  baseUrl: baseUrl(env, 'FCM_BASE_URL', 'https://fcm.googleapis.com'),
});

function readApns(env: Environment): ApnsSettings {
  const key = env.required('APNS_KEY_FILE', apnsKeyFile, 'PUSH_PROVIDER is apns');
  const needed = (name: SettingName): string => env.required(name, text, 'APNS_KEY_FILE is');
  return {
    url: baseUrl(env, 'APNS_URL', 'https://api.push.apple.com'),
    key,
    keyId: needed('APNS_KEY_ID'),
    teamId: needed('APNS_TEAM_ID'),
    topic: needed('APNS_TOPIC'),
  };
}

/** FCM and APNs are on once their key is given. With `log`, or with no provider at all, every push is printed. */
export function readPush(env: Environment): PushSettings {
  const named = env.optional('PUSH_PROVIDER', oneOf('log', 'getui', 'fcm', 'apns'));
  const isOn = (provider: 'fcm' | 'apns', keyFile: SettingName): boolean =>
    named === provider || (named !== 'log' && env.optional(keyFile, text) !== undefined);
  const getui = named === 'getui' ? readGetui(env) : 'log';
  const fcm = isOn('fcm', 'FCM_SERVICE_ACCOUNT_FILE') ? readFcm(env) : undefined;
  const apns = isOn('apns', 'APNS_KEY_FILE') ? readApns(env) : undefined;
  return getui === 'log' && !fcm && !apns ? { getui, fcm: 'log', apns: 'log' } : { getui, fcm, apns };
}
