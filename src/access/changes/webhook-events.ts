import { Injectable } from '@nestjs/common';
import { type WebhookEvent, type WebhookEventData, WebhookEventType } from '../../generated/models.js';
import type { Webhook } from '../../platform/database/entities/webhook.js';
import { LIFETIMES, Outbox } from '../../platform/outbox/outbox.js';
import { isoTime } from '../../platform/values/format-time.js';
import { WEAKEST_MANAGER } from '../standing.js';
import { Standings } from '../standings.js';
import type { ChangeContext } from './context.js';

/** The webhooks that may have to hear of the machine whose id this SQL gives. Most machines have none. */
export const possibleListeners = (
  machineId: string,
): string => `FROM permission_records r JOIN webhooks w ON w.userId = r.userId
  WHERE r.machineId = ${machineId} AND r.level <= ${WEAKEST_MANAGER} AND w.enabled = 1`;

/**
 * Each attempt number has a lane of its own. An endpoint thus has at most ten requests in flight,
 * and a message that it keeps refusing holds up no newer one.
 */
export const laneOf = (webhookId: number, attemptsBefore: number): string =>
  `webhook:${webhookId}:${attemptsBefore}`;

export const eventsOf = ({ events }: Pick<Webhook, 'events'>): WebhookEventType[] =>
  WebhookEventType.filter((type) => events?.split(',').includes(type) ?? true);

export interface MachineEvent {
  type: WebhookEventType;
  data: Omit<WebhookEventData, 'Mac'>;
}

@Injectable()
export class WebhookEvents {
  constructor(
    private readonly standings: Standings,
    private readonly outbox: Outbox,
  ) {}

  /** Tells those who manage the machine after the change. */
  async emit({ tx, machine, now }: ChangeContext, events: MachineEvent[]): Promise<void> {
    const possible = await tx.rows<Webhook>(
      `SELECT DISTINCT w.id, w.userId, w.events ${possibleListeners('?')}`,
      machine.id,
    );
    if (possible.length === 0) return;
    const managers = await this.standings.managerIds(tx, machine, now);
    const listeners = possible.filter(({ userId }) => managers.includes(userId));
    const messages = events.flatMap(({ type, data }) => {
      const event: WebhookEvent = { type, timestamp: isoTime(now), data: { ...data, Mac: machine.mac } };
      const message = {
        channel: 'webhook',
        machineId: machine.id,
        payload: JSON.stringify(event),
        expiresAt: now + LIFETIMES.webhook,
      } as const;
      return listeners
        .filter((webhook) => eventsOf(webhook).includes(type))
        .map(({ id }) => ({ ...message, webhookId: id, lane: laneOf(id, 0) }));
    });
    await this.outbox.addAll(tx, messages);
  }
}
