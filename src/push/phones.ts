import { Injectable } from '@nestjs/common';
import { Database } from '../platform/database/database.js';
import { Credential } from '../platform/database/entities/credential.js';
import type { Transaction } from '../platform/database/session.js';
import { type Phone, routeToUser } from '../platform/outbox/outbox.js';

/** Keeps where each user's pushes go. */
@Injectable()
export class Phones {
  constructor(private readonly database: Database) {}

  /** A token belongs to the account that sent it last. The user's lock must be held. */
  async register(
    tx: Transaction,
    { userId, pushProvider, pushToken }: Omit<Phone, 'language'>,
  ): Promise<void> {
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
    // What waits for another provider need not sit out that one's outage.
    const { channel, lane } = routeToUser({ userId, pushProvider });
    await tx.run(
      `UPDATE outbox ${tx.dialect.useIndex('outbox_turn')} SET channel = ?, dueAt = ?, waitMs = 0
       WHERE lane = ? AND state = 'pending' AND channel <> ? AND lease IS NULL`,
      channel,
      Date.now(),
      lane,
      channel,
    );
  }
}
