import type { SettingName } from '../../platform/config/names.js';
import type { Settings } from '../../platform/config/settings.js';
import type { Channel, OutboxMessage } from '../../platform/database/entities/outbox-message.js';
import type { Courier, Outcome } from '../../platform/outbox/courier.js';
import type { SecretBox } from '../../platform/secrets/secret-box.js';
import { log } from '../../platform/telemetry/log.js';
import { sendText } from './aliyun-sms.js';
import { type CodeMessage, openCodeMessage } from './code-message.js';
import { sendMail } from './smtp.js';

/** Carries the codes of one channel. */
class CodeCourier implements Courier {
  readonly batchSize = 1;

  constructor(
    readonly channel: Channel,
    readonly concurrency: number,
    private readonly secrets: SecretBox,
    private readonly send: (message: CodeMessage) => Outcome | Promise<Outcome>,
  ) {}

  async deliver(message: OutboxMessage): Promise<Outcome> {
    return this.send(openCodeMessage(this.secrets, message));
  }
}

const leftToOthers = (setting: SettingName): Outcome => ({
  state: 'retry',
  error: `${setting} is not set for this worker`,
});

function print({ to, code }: CodeMessage): Outcome {
  log.info({ to, code }, 'text message');
  return { state: 'delivered' };
}

export const codeCouriers = ({ sms, mail }: Settings, secrets: SecretBox): Courier[] => [
  new CodeCourier('sms', 8, secrets, (text) => {
    if (!sms) return leftToOthers('SMS_PROVIDER');
    return sms === 'log' ? print(text) : sendText(sms, text);
  }),
  new CodeCourier('email', 4, secrets, (letter) =>
    mail ? sendMail(mail, letter) : leftToOthers('SMTP_URL'),
  ),
];
