import { Injectable } from '@nestjs/common';
import { Settings } from '../../platform/config/settings.js';
import type { OutboxMessage } from '../../platform/database/entities/outbox-message.js';
import type { Courier, Outcome } from '../../platform/outbox/courier.js';
import { SecretBox } from '../../platform/secrets/secret-box.js';
import { log } from '../../platform/telemetry/log.js';
import { sendText } from './aliyun-sms.js';
import { openCodeMessage } from './code-message.js';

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
    return sendText(sms, text);
  }
}
