import { EventEmitter } from 'node:events';
import { Injectable } from '@nestjs/common';
import type {
  AccessPush,
  ApplicationPush,
  CalendarProblemPush,
  CreditPush,
  DecisionPush,
  DeviceProblemPush,
  HoldPush,
  PasscodePush,
  PermissionPush,
  PinPush,
  ReLoginPush,
  TestPush,
  UsePush,
  WebhookDisabledPush,
} from '../../generated/models.js';
import type { Credential } from '../database/entities/credential.js';
import { type Channel, OutboxMessage, PUSH_CHANNELS } from '../database/entities/outbox-message.js';
import type { Transaction } from '../database/queries.js';
import { randomHex } from '../secrets/tokens.js';
import { distinct } from '../values/collections.js';
import { DAY, HOUR } from '../values/duration.js';
import { flatMapInSlices } from '../values/slices.js';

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
  | AccessPush
  | CreditPush
  | UsePush
  | HoldPush
  | PinPush
  | DeviceProblemPush
  | CalendarProblemPush
  | TestPush
  | WebhookDisabledPush
>;

export type Links = Partial<Pick<OutboxMessage, 'userId' | 'aboutUserId' | 'machineId' | 'webhookId'>>;
type Route = Pick<OutboxMessage, 'channel' | 'lane'> & Partial<Pick<OutboxMessage, 'pushToken' | 'language'>>;
type NewMessage = Links & Route & Pick<OutboxMessage, 'payload' | 'expiresAt'> & { messageId?: string };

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

function messageOf(push: Push, address: Links & Route): NewMessage {
  const messageId = randomHex(16);
  const payload = JSON.stringify({ ...push, MessageId: messageId });
  return { messageId, payload, expiresAt: Date.now() + LIFETIMES.push, ...address };
}

export interface AddressedPush {
  userId: number;
  push: Push;
}

/** Writes messages in the transaction of the change that they tell of. Nothing is sent here. */
@Injectable()
export class Outbox {
  /** Emits a channel's name when a message for it is committed. */
  readonly written = new EventEmitter<Record<Channel, []>>();

  /** Is given the pushes to users who want them by mail too. The push module sets it. */
  mailPushes?: (tx: Transaction, pushes: AddressedPush[], links: Links) => Promise<void>;

  add(tx: Transaction, message: NewMessage): Promise<void> {
    return this.addAll(tx, [message]);
  }

  async addAll(tx: Transaction, messages: NewMessage[]): Promise<void> {
    const now = Date.now();
    await tx.insertAll(
      OutboxMessage,
      messages.map((message) => ({
        channel: message.channel,
        lane: message.lane,
        payload: message.payload,
        expiresAt: message.expiresAt,
        messageId: message.messageId ?? randomHex(16),
        userId: message.userId,
        aboutUserId: message.aboutUserId,
        machineId: message.machineId,
        webhookId: message.webhookId,
        pushToken: message.pushToken,
        language: message.language,
        state: 'pending' as const,
        attempts: 0,
        dueAt: now,
        createdAt: now,
      })),
    );
    for (const channel of distinct(messages.map((message) => message.channel)))
      tx.afterCommit.push(() => this.written.emit(channel));
  }

  push(tx: Transaction, userIds: number[], push: Push, links: Links): Promise<void> {
    return this.pushEach(
      tx,
      distinct(userIds).map((userId) => ({ userId, push })),
      links,
    );
  }

  async pushEach(tx: Transaction, pushes: AddressedPush[], links: Links): Promise<void> {
    if (pushes.length === 0) return;
    const phones = await tx.rows<Phone & Pick<Credential, 'notifyByEmail'>>(
      'SELECT userId, pushProvider, notifyByEmail FROM credentials WHERE userId IN (?)',
      pushes.map(({ userId }) => userId),
    );
    const routes = new Map(phones.map((phone) => [phone.userId, routeToUser(phone)]));
    const messages = await flatMapInSlices(pushes, ({ userId, push }) => {
      const route = routes.get(userId);
      return route ? [messageOf(push, { ...links, userId, ...route })] : [];
    });
    await this.addAll(tx, messages);
    const wantMail = new Set(phones.flatMap(({ userId, notifyByEmail }) => (notifyByEmail ? userId : [])));
    if (wantMail.size > 0)
      await this.mailPushes?.(
        tx,
        pushes.filter(({ userId }) => wantMail.has(userId)),
        links,
      );
  }

  pushToFormerPhone(tx: Transaction, phone: Phone, push: Push): Promise<void> {
    return this.add(tx, messageOf(push, { userId: phone.userId, ...routeToFormerPhone(phone) }));
  }
}
