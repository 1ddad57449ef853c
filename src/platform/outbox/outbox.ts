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
import type { Credential } from '../database/entities/credential.js';
import { type Channel, OutboxMessage, PUSH_CHANNELS } from '../database/entities/outbox-message.js';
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

type Links = Partial<Pick<OutboxMessage, 'userId' | 'aboutUserId' | 'machineId' | 'webhookId'>>;
type Route = Pick<OutboxMessage, 'channel' | 'lane'> & Partial<Pick<OutboxMessage, 'pushToken' | 'language'>>;
type NewMessage = Links & Route & Pick<OutboxMessage, 'payload' | 'expiresAt'>;

export type Phone = Pick<Credential, 'userId' | 'pushProvider' | 'pushToken' | 'language'>;

/** To whichever phone the user has when the push leaves. */
export const routeToUser = ({ userId, pushProvider }: Pick<Phone, 'userId' | 'pushProvider'>): Route => ({
  channel: PUSH_CHANNELS[pushProvider],
  lane: `user:${userId}`,
});

/** To a phone that is being logged out. Its own lane keeps its provider from holding up the user's next phone. */
export const routeToFormerPhone = ({ userId, pushProvider, pushToken, language }: Phone): Route => ({
  channel: PUSH_CHANNELS[pushProvider],
  lane: `former:${pushProvider}:${userId}`,
  pushToken,
  language,
});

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
    if (userIds.length === 0) return;
    const phones = await tx.rows<Phone>(
      'SELECT userId, pushProvider FROM credentials WHERE userId IN (?)',
      userIds,
    );
    for (const phone of phones)
      await this.addPush(tx, push, { ...links, userId: phone.userId, ...routeToUser(phone) });
  }

  pushToFormerPhone(tx: Transaction, phone: Phone, push: Push): Promise<void> {
    return this.addPush(tx, push, { userId: phone.userId, ...routeToFormerPhone(phone) });
  }

  private addPush(tx: Transaction, push: Push, address: Links & Route): Promise<void> {
    const MessageId = randomHex(16);
    const payload = JSON.stringify({ ...push, MessageId });
    return this.add(tx, { ...address, payload, expiresAt: Date.now() + LIFETIMES.push }, MessageId);
  }
}
