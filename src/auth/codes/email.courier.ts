import { Injectable } from '@nestjs/common';
import { Settings } from '../../platform/config/settings.js';
import { codeOf } from '../../platform/database/engine.js';
import type { OutboxMessage } from '../../platform/database/entities/outbox-message.js';
import type { Courier, Outcome } from '../../platform/outbox/courier.js';
import { SecretBox } from '../../platform/secrets/secret-box.js';
import { MINUTE, SECOND } from '../../platform/values/duration.js';
import { openCodeMessage } from './code-message.js';
import { CODE_LIFETIME } from './codes.js';

const TIMEOUT = 10 * SECOND;
const MINUTES = CODE_LIFETIME / MINUTE;
const LETTERS = {
  zh: (code: string) => ({
    subject: 'Latchkey 验证码',
    text: `您的验证码是 ${code},${MINUTES}分钟内有效。如非本人操作,请忽略本邮件。`,
  }),
  en: (code: string) => ({
    subject: 'Your Latchkey code',
    text: `Your code is ${code}. It works for ${MINUTES} minutes.\nIf you did not ask for it, ignore this message.`,
  }),
};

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
    const { to, code, language } = openCodeMessage(this.secrets, message);
    const { createTransport } = await import('nodemailer');
    const transport = createTransport({
      url: mail.smtpUrl,
      connectionTimeout: TIMEOUT,
      greetingTimeout: TIMEOUT,
      socketTimeout: TIMEOUT,
    });
    try {
      await transport.sendMail({
        from: mail.from,
        to: { name: '', address: to },
        ...LETTERS[language](code),
      });
      return { state: 'delivered' };
    } catch (error) {
      // Only the codes are kept: the server's own words would repeat the address.
      const status = (error as { responseCode?: number }).responseCode;
      return {
        state: status !== undefined && status >= 500 ? 'failed' : 'retry',
        status,
        error: codeOf(error),
      };
    }
  }
}
