import type { SettingName } from '../../platform/config/names.js';
import type { Settings } from '../../platform/config/settings.js';
import type { Channel, OutboxMessage } from '../../platform/database/entities/outbox-message.js';
import type { Courier, Outcome } from '../../platform/outbox/courier.js';
import type { Letter } from '../../platform/outbox/letter.js';
import type { SecretBox } from '../../platform/secrets/secret-box.js';
import { log } from '../../platform/telemetry/log.js';
import { sendText } from './aliyun-sms.js';
import type { CodeMessage } from './code-message.js';
import { letterWithCode, sendMail } from './smtp.js';

/** Carries the sealed messages of one channel. */
class SealedCourier<Message> implements Courier {
  readonly batchSize = 1;

  constructor(
    readonly channel: Channel,
    readonly concurrency: number,
    private readonly secrets: SecretBox,
    private readonly send: (message: Message) => Outcome | Promise<Outcome>,
  ) {}

  async deliver(message: OutboxMessage): Promise<Outcome> {
    return this.send(JSON.parse(this.secrets.open(message.payload)) as Message);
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

export const textAndMailCouriers = ({ sms, mail }: Settings, secrets: SecretBox): Courier[] => [
  new SealedCourier<CodeMessage>('sms', 8, secrets, (text) => {
    if (!sms) return leftToOthers('SMS_PROVIDER');
    return sms === 'log' ? print(text) : sendText(sms, text);
  }),
  new SealedCourier<CodeMessage | Letter>('email', 4, secrets, (message) => {
    if (!mail) return leftToOthers('SMTP_URL');
    return sendMail(mail, 'code' in message ? letterWithCode(message) : message);
  }),
];
