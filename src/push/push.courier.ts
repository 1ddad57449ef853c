import { Injectable } from '@nestjs/common';
import { Settings } from '../platform/config/settings.js';
import { Database } from '../platform/database/database.js';
import { Credential } from '../platform/database/entities/credential.js';
import type { OutboxMessage } from '../platform/database/entities/outbox-message.js';
import type { Courier, Outcome } from '../platform/outbox/courier.js';
import { log } from '../platform/telemetry/log.js';
import { GetuiClient } from './providers/getui-client.js';
import { getuiMessage } from './providers/getui-message.js';

@Injectable()
export class PushCourier implements Courier {
  readonly channel = 'push';
  readonly concurrency = 8;
  readonly batchSize = 25;
  private readonly getui: GetuiClient | undefined;

  constructor(
    { push }: Settings,
    private readonly database: Database,
  ) {
    this.getui = push === 'log' ? undefined : new GetuiClient(push);
  }

  async deliver(message: OutboxMessage): Promise<Outcome> {
    if (!this.getui) {
      log.info({ userId: message.userId, payload: JSON.parse(message.payload) as unknown }, 'push');
      return { state: 'delivered' };
    }
    const clientId = await this.clientIdFor(message);
    if (clientId === null) return { state: 'skipped' };
    const verdict = await this.getui.push(getuiMessage(message.messageId, clientId, message.payload));
    if (verdict.isDeadClient)
      await this.database.writeOne('UPDATE credentials SET pushToken = NULL WHERE pushToken = ?', clientId);
    return verdict;
  }

  /** Looked up now and not when the push was written, so a lost phone gets nothing more. */
  private async clientIdFor({ userId, pushToken }: OutboxMessage): Promise<string | null> {
    // A late `re-loggin` would throw out whoever has logged in on that phone since.
    if (pushToken !== null)
      return (await this.database.orm.existsBy(Credential, { pushToken })) ? null : pushToken;
    const credential = await this.database.row<Credential>(
      'SELECT pushToken FROM credentials WHERE userId = ?',
      userId,
    );
    return credential?.pushToken ?? null;
  }
}
