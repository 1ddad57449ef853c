import { EventEmitter } from 'node:events';
import { Injectable } from '@nestjs/common';
import type {
  ApplicationPush,
  CreditPush,
  DecisionPush,
  PasscodePush,
  PermissionPush,
  ReLoginPush,
  TestPush,
  UsePush,
  WebhookPush,
} from '../../generated/models.js';
import { type Channel, OutboxMessage } from '../database/entities/outbox-message.js';
import type { Transaction } from '../database/session.js';
import { randomHex } from '../secrets/tokens.js';
import { DAY, HOUR } from '../values/duration.js';

/** How long a message is tried for. A code's is its own. */
export const LIFETIMES = { push: 12 * HOUR, webhook: 7 * DAY };

/** How long a message is kept after it was written. */
export const RETENTION = 30 * DAY;

type Unsent<Payload> = Payload extends unknown ? Omit<Payload, 'MessageId'> : never;
export type Push = Unsent<
  | ReLoginPush
  | ApplicationPush
  | PermissionPush
  | DecisionPush
  | PasscodePush
  | CreditPush
  | UsePush
  | TestPush
  | WebhookPush
>;

type Links = Partial<Pick<OutboxMessage, 'userId' | 'aboutUserId' | 'machineId' | 'pushToken' | 'webhookId'>>;
type NewMessage = Links & Pick<OutboxMessage, 'channel' | 'lane' | 'payload' | 'expiresAt'>;

/** Writes messages in the transaction of the change that they tell of. Nothing is sent here. */
@Injectable()
export class Outbox {
  /** Emits a channel's name when a message for it is committed. */
  readonly written = new EventEmitter<Record<Channel, []>>();

  async add(tx: Transaction, message: NewMessage, messageId = randomHex(16)): Promise<void> {
    const now = Date.now();
    await tx.insert(OutboxMessage, {
      ...message,
      messageId,
      state: 'pending',
      attempts: 0,
      dueAt: now,
      createdAt: now,
    });
    tx.afterCommit.push(() => this.written.emit(message.channel));
  }

  async push(tx: Transaction, userIds: number[], push: Push, links: Links): Promise<void> {
    for (const userId of userIds) {
      const MessageId = randomHex(16);
      const payload = JSON.stringify({ ...push, MessageId });
      const expiresAt = Date.now() + LIFETIMES.push;
      await this.add(
        tx,
        { ...links, channel: 'push', userId, lane: `user:${userId}`, payload, expiresAt },
        MessageId,
      );
    }
  }
}
