import { type Environment, oneOf, text, url } from './environment.js';
import type { SettingName } from './names.js';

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
