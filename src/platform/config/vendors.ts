import { type Environment, oneOf, text, url } from './environment.js';
import type { SettingName } from './names.js';

export interface GetuiSettings {
  baseUrl: string;
  appId: string;
  appKey: string;
  masterSecret: string;
}

export interface AliyunSettings {
  url: string;
  accessKeyId: string;
  accessKeySecret: string;
  signName: string;
  templateCode: string;
  /** Without it no text goes abroad. */
  internationalTemplateCode: string | undefined;
}

export interface MailSettings {
  smtpUrl: string;
  from: string;
}

export function readGetui(env: Environment): GetuiSettings | 'log' {
  if (env.optional('PUSH_PROVIDER', oneOf('log', 'getui')) !== 'getui') return 'log';
  const needed = (name: SettingName): string => env.required(name, text, 'PUSH_PROVIDER is getui');
  const baseUrl = env.optional('GETUI_BASE_URL', url('https', 'http')) ?? 'https://restapi.getui.com';
  return {
    baseUrl: baseUrl.replace(/\/+$/, ''),
    appId: needed('GETUI_APP_ID'),
    appKey: needed('GETUI_APP_KEY'),
    masterSecret: needed('GETUI_MASTER_SECRET'),
  };
}

export function readSms(env: Environment): AliyunSettings | 'log' | undefined {
  const provider = env.optional('SMS_PROVIDER', oneOf('log', 'aliyun'));
  if (provider !== 'aliyun') return provider;
  const needed = (name: SettingName): string => env.required(name, text, 'SMS_PROVIDER is aliyun');
  return {
    url: env.optional('ALIYUN_SMS_URL', url('https', 'http')) ?? 'https://dysmsapi.aliyuncs.com',
    accessKeyId: needed('ALIYUN_ACCESS_KEY_ID'),
    accessKeySecret: needed('ALIYUN_ACCESS_KEY_SECRET'),
    signName: needed('ALIYUN_SMS_SIGN_NAME'),
    templateCode: needed('ALIYUN_SMS_TEMPLATE_CODE'),
    internationalTemplateCode: env.optional('ALIYUN_SMS_INTERNATIONAL_TEMPLATE_CODE', text),
  };
}

export function readMail(env: Environment): MailSettings | undefined {
  const smtpUrl = env.optional('SMTP_URL', url('smtp', 'smtps'));
  return smtpUrl ? { smtpUrl, from: env.required('MAIL_FROM', text, 'SMTP_URL is') } : undefined;
}
