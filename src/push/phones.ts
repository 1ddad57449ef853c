import { Injectable } from '@nestjs/common';
import { IsNull } from 'typeorm';
import { Settings } from '../platform/config/settings.js';
import { Database } from '../platform/database/database.js';
import { Credential, type PushProvider } from '../platform/database/entities/credential.js';
import type { Transaction } from '../platform/database/queries.js';
import { refuse } from '../platform/errors/refuse.js';
import { type Phone, routeToUser } from '../platform/outbox/outbox.js';

const TURNED_ON_BY = { getui: 'PUSH_PROVIDER=getui', fcm: 'FCM_SERVICE_ACCOUNT_FILE', apns: 'APNS_KEY_FILE' };

/** Keeps where each user's pushes go. */
@Injectable()
export class Phones {
  constructor(
    private readonly settings: Settings,
    private readonly database: Database,
  ) {}

  /** A server that prints every push takes any provider. */
  assertSetUp(provider: PushProvider): void {
    const { push } = this.settings;
    if (typeof push[provider] !== 'object' && Object.values(push).some((each) => each !== 'log'))
      throw refuse.pushNotConfigured(provider, TURNED_ON_BY[provider]);
  }

  /** A token belongs to the account that sent it last. The user's lock must be held. */
  async register(
    tx: Transaction,
    { userId, pushProvider, pushToken }: Omit<Phone, 'language'>,
  ): Promise<void> {
    const isSame = await tx.orm.existsBy(Credential, {
      userId,
      pushProvider,
      pushToken: pushToken ?? IsNull(),
    });
    for (;;) {
      try {
        if (pushToken !== null) await tx.orm.update(Credential, { pushToken }, { pushToken: null });
        await tx.orm.update(Credential, { userId }, { pushProvider, pushToken, pushTokenAt: Date.now() });
        break;
      } catch (error) {
        // Another account took the same token at this moment.
        if (!this.database.isDuplicate(error)) throw error;
      }
    }
    if (isSame) return;
    // What waits for the old phone, or is on its way there, need not sit out that one's back-off.
    // A push with a token of its own is a `re-loggin` from release 1.0.0, which had no lane for those.
    const { channel, lane } = routeToUser({ userId, pushProvider });
    await tx.run(
      `UPDATE outbox ${tx.dialect.useIndex('outbox_turn')} SET channel = ?, dueAt = ?, waitMs = 0, lease = NULL
       WHERE lane = ? AND state = 'pending' AND pushToken IS NULL`,
      channel,
      Date.now(),
      lane,
    );
  }
}
