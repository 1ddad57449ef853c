import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { Settings } from '../../platform/config/settings.js';
import type { AliyunSettings } from '../../platform/config/vendors.js';
import { codeOf } from '../../platform/database/engine.js';
import type { OutboxMessage } from '../../platform/database/entities/outbox-message.js';
import type { Courier, Outcome } from '../../platform/outbox/courier.js';
import { jsonFields, post } from '../../platform/outbox/post.js';
import { SecretBox } from '../../platform/secrets/secret-box.js';
import { log } from '../../platform/telemetry/log.js';
import { SECOND } from '../../platform/values/duration.js';
import { signAliyunCall } from './aliyun-signature.js';
import { type CodeMessage, openCodeMessage } from './code-message.js';

const TRANSIENT = /^(isp\.SYSTEM_ERROR|Throttling)/;
const NEVER_REACHED = /^(ECONNREFUSED|ENOTFOUND|EAI_AGAIN|EHOSTUNREACH|ENETUNREACH)$/;

@Injectable()
export class SmsCourier implements Courier {
  readonly channel = 'sms';
  readonly concurrency = 8;
  readonly batchSize = 1;

  constructor(
    private readonly settings: Settings,
    private readonly secrets: SecretBox,
  ) {}

  async deliver(message: OutboxMessage): Promise<Outcome> {
    const { sms } = this.settings;
    if (!sms) return { state: 'retry', error: 'SMS_PROVIDER is not set for this worker' };
    const text = openCodeMessage(this.secrets, message);
    if (sms === 'log') {
      log.info({ to: text.to, code: text.code }, 'text message');
      return { state: 'delivered' };
    }
    try {
      return await send(sms, text);
    } catch (error) {
      // Sending is not idempotent and each text costs money, so one that may have left is not repeated.
      return { state: NEVER_REACHED.test(codeOf(error)) ? 'retry' : 'failed', error: codeOf(error) };
    }
  }
}

async function send(aliyun: AliyunSettings, { to, code }: CodeMessage): Promise<Outcome> {
  const url = new URL(aliyun.url);
  const { query, headers } = signAliyunCall(
    {
      host: url.host,
      action: 'SendSms',
      version: '2017-05-25',
      query: {
        PhoneNumbers: to.replace('+', ''),
        SignName: aliyun.signName,
        TemplateCode: aliyun.templateCode,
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
