import { batched } from '../platform/database/batched.js';
import type { Database } from '../platform/database/database.js';
import { Credential, type PushProvider } from '../platform/database/entities/credential.js';
import {
  type Channel,
  type OutboxMessage,
  PUSH_CHANNELS,
} from '../platform/database/entities/outbox-message.js';
import type { Courier, Outcome } from '../platform/outbox/courier.js';
import type { Phone } from '../platform/outbox/outbox.js';
import { log } from '../platform/telemetry/log.js';
import type { PushClient } from './providers/push-client.js';

/** Carries one provider's pushes. */
export class PushCourier implements Courier {
  readonly channel: Channel;
  readonly concurrency = 8;
  readonly batchSize = 25;
  /** One by one, a backlog's lookups would fill the database's connections and keep requests waiting. */
  private readonly phoneOf = batched(
    (userIds: number[]) =>
      this.database.rows<Phone>(
        'SELECT userId, pushProvider, pushToken, language FROM credentials WHERE userId IN (?)',
        userIds,
      ),
    ({ userId }) => userId,
  );

  constructor(
    private readonly database: Database,
    private readonly provider: PushProvider,
    private readonly client: PushClient | 'log' | undefined,
  ) {
    this.channel = PUSH_CHANNELS[provider];
  }

  async deliver(message: OutboxMessage): Promise<Outcome> {
    const { client, provider } = this;
    const phone = await this.phoneFor(message);
    if (phone?.pushToken && phone.pushProvider !== provider)
      return { state: 'postponed', channel: PUSH_CHANNELS[phone.pushProvider] };
    if (client === 'log') {
      log.info({ userId: message.userId, payload: JSON.parse(message.payload) as unknown }, 'push');
      return { state: 'delivered' };
    }
    if (!phone?.pushToken) return { state: 'skipped' };
    if (!client) return { state: 'retry', error: `${provider} is not set up for this worker` };

    const { messageId, payload, attempts: attemptsBefore } = message;
    const { pushToken: token, language } = phone;
    const verdict = await client.send({ messageId, payload, attemptsBefore, token, language });
    if (verdict.needsOperator)
      log.error(
        { error: verdict.error },
        `pushes are refused: check the ${provider.toUpperCase()}_ settings and the account`,
      );
    if (verdict.deadAsOf !== undefined) await this.forget(token, verdict.deadAsOf);
    return verdict;
  }

  /** Looked up now and not when the push was written, so a lost phone gets nothing more. */
  private async phoneFor({
    userId,
    pushToken,
    language,
  }: OutboxMessage): Promise<Omit<Phone, 'userId'> | undefined> {
    if (pushToken === null) return userId === null ? undefined : this.phoneOf(userId);
    // A late `re-loggin` would throw out whoever has logged in on that phone since.
    if (await this.database.orm.existsBy(Credential, { pushToken })) return undefined;
    return { pushProvider: this.provider, pushToken, language: language ?? 'zh' };
  }

  private async forget(token: string, deadAsOf: number): Promise<void> {
    await this.database.writeOne(
      'UPDATE credentials SET pushToken = NULL WHERE pushToken = ? AND pushProvider = ? AND pushTokenAt <= ?',
      token,
      this.provider,
      deadAsOf,
    );
  }
}
