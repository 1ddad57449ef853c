import { randomUUID } from 'node:crypto';
import type { AliyunSettings } from '../../platform/config/vendors.js';
import { codeOf } from '../../platform/database/engine.js';
import type { Outcome } from '../../platform/outbox/courier.js';
import { jsonFields, post } from '../../platform/outbox/post.js';
import { SECOND } from '../../platform/values/duration.js';
import { canonicalPhone, isAbroad } from '../../platform/values/phone.js';
import { signAliyunCall } from './aliyun-signature.js';
import type { CodeMessage } from './code-message.js';

export const INTERNATIONAL_TEMPLATE = 'ALIYUN_SMS_INTERNATIONAL_TEMPLATE_CODE';

const TRANSIENT = /^(isp\.SYSTEM_ERROR|Throttling)/;
const NEVER_REACHED = /^(ECONNREFUSED|ENOTFOUND|EAI_AGAIN|EHOSTUNREACH|ENETUNREACH)$/;

export const templateFor = (aliyun: AliyunSettings, phone: string): string | undefined =>
  isAbroad(phone) ? aliyun.internationalTemplateCode : aliyun.templateCode;

export async function sendText(aliyun: AliyunSettings, text: CodeMessage): Promise<Outcome> {
  const template = templateFor(aliyun, text.to);
  if (template === undefined) return { state: 'failed', error: `${INTERNATIONAL_TEMPLATE} is not set` };
  try {
    return await send(aliyun, template, text);
  } catch (error) {
    // Sending is not idempotent and each text costs money, so one that may have left is not repeated.
    return { state: NEVER_REACHED.test(codeOf(error)) ? 'retry' : 'failed', error: codeOf(error) };
  }
}

async function send(aliyun: AliyunSettings, template: string, { to, code }: CodeMessage): Promise<Outcome> {
  const url = new URL(aliyun.url);
  const { query, headers } = signAliyunCall(
    {
      host: url.host,
      action: 'SendSms',
      version: '2017-05-25',
      query: {
        // With its `+`: without, +1 318… would be the mainland's 1318….
        PhoneNumbers: canonicalPhone(to),
        SignName: aliyun.signName,
        TemplateCode: template,
        TemplateParam: JSON.stringify({ code }),
      },
      date: new Date(),
      nonce: randomUUID(),
    },
    aliyun.accessKeyId,
    aliyun.accessKeySecret,
  );
  const { status, body } = await post(new URL(`/?${query}`, url), '', {
    headers,
    agent: false,
    timeoutMs: 10 * SECOND,
  });
  const { Code = `HTTP ${status}` } = jsonFields<{ Code: string }>(body);
  if (Code === 'OK') return { state: 'delivered', status };
  return { state: status >= 500 || TRANSIENT.test(Code) ? 'retry' : 'failed', status, error: Code };
}
