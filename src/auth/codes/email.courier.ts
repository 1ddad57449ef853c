import { Injectable } from '@nestjs/common';
import { Settings } from '../../platform/config/settings.js';
import type { OutboxMessage } from '../../platform/database/entities/outbox-message.js';
import type { Courier, Outcome } from '../../platform/outbox/courier.js';
import { SecretBox } from '../../platform/secrets/secret-box.js';
import { openCodeMessage } from './code-message.js';
import { sendMail } from './smtp.js';

@Injectable()
export class EmailCourier implements Courier {
  readonly channel = 'email';
  readonly concurrency = 4;
  readonly batchSize = 1;

  constructor(
    private readonly settings: Settings,
    private readonly secrets: SecretBox,
  ) {}

  async deliver(message: OutboxMessage): Promise<Outcome> {
    const { mail } = this.settings;
    if (!mail) return { state: 'retry', error: 'SMTP_URL is not set for this worker' };
    return sendMail(mail, openCodeMessage(this.secrets, message));
  }
}
