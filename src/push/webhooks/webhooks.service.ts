import { randomBytes } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { logAccountEvent } from '../../access/account-log.js';
import type { Caller } from '../../access/caller.js';
import { eventsOf } from '../../access/changes/webhook-events.js';
import type * as models from '../../generated/models.js';
import type {
  AddWebhookRequest,
  CallerRequest,
  DeleteWebhookRequest,
  WebhookDeliveriesRequest,
} from '../../generated/requests.js';
import type { WebhooksHandler } from '../../generated/routes/webhooks.js';
import type { Call, ChangeCall } from '../../http/call.js';
import { Settings } from '../../platform/config/settings.js';
import { Database } from '../../platform/database/database.js';
import type { OutboxMessage } from '../../platform/database/entities/outbox-message.js';
import { Webhook } from '../../platform/database/entities/webhook.js';
import { newestPage } from '../../platform/database/paging.js';
import type { Reader } from '../../platform/database/queries.js';
import { refuse } from '../../platform/errors/refuse.js';
import { isAcceptableUrl } from '../../platform/network/public-address.js';
import { SecretBox } from '../../platform/secrets/secret-box.js';
import { isoTime } from '../../platform/values/format-time.js';
import { dropWebhooks } from './drop-webhooks.js';

const MAX_WEBHOOKS = 10;

const webhookView = (webhook: Pick<Webhook, 'id' | 'url' | 'events' | 'enabled'>): models.Webhook => ({
  id: webhook.id,
  url: webhook.url,
  events: eventsOf(webhook),
  enabled: webhook.enabled,
});

const deliveryView = (message: OutboxMessage): models.WebhookDelivery => ({
  id: message.id,
  messageId: `msg_${message.messageId}`,
  event: (JSON.parse(message.payload) as models.WebhookEvent).type,
  state: message.state === 'skipped' ? 'failed' : message.state,
  attempts: message.attempts,
  lastStatus: message.lastStatus,
  lastError: message.lastError,
  createdAt: isoTime(message.createdAt),
});

async function ownWebhook(db: Reader, caller: Caller, id: number): Promise<Webhook> {
  const webhook = await db.orm.findOneBy(Webhook, { id, userId: caller.id });
  if (!webhook) throw refuse.noWebhook(id);
  return webhook;
}

@Injectable()
export class WebhooksService implements WebhooksHandler {
  constructor(
    private readonly settings: Settings,
    private readonly database: Database,
    private readonly secrets: SecretBox,
  ) {}

  addWebhook(
    { Url, Events }: AddWebhookRequest,
    call: ChangeCall,
  ): Promise<models.Answer<models.AddWebhookResponse>> {
    return call.commit(async (tx) => {
      if (!isAcceptableUrl(Url, this.settings.webhookAllowPrivate))
        throw refuse.invalid('Url', 'notPublicUrl');
      const userId = call.caller.id;
      if ((await tx.orm.countBy(Webhook, { userId })) >= MAX_WEBHOOKS)
        throw refuse.tooManyWebhooks(MAX_WEBHOOKS);
      const secret = `whsec_${randomBytes(32).toString('base64')}`;
      const events = Events ? [...new Set(Events)].join(',') : null;
      const row = { userId, url: Url, events, secret: this.secrets.seal(secret), enabled: true };
      await logAccountEvent(tx, userId, 'webhook.added', call.source, new URL(Url).host);
      return { Webhook: { ...webhookView({ ...row, id: await tx.insert(Webhook, row) }), secret } };
    });
  }

  async listWebhooks(_: CallerRequest, { caller }: Call): Promise<models.Answer<models.WebhooksResponse>> {
    const webhooks = await this.database.orm.find(Webhook, {
      where: { userId: caller.id },
      order: { id: 'ASC' },
    });
    return { Webhooks: webhooks.map(webhookView) };
  }

  deleteWebhook({ WebhookId }: DeleteWebhookRequest, call: ChangeCall): Promise<void> {
    return call.commit(async (tx) => {
      const webhook = await ownWebhook(tx, call.caller, WebhookId);
      await dropWebhooks(tx, [webhook]);
      await logAccountEvent(tx, webhook.userId, 'webhook.deleted', call.source, new URL(webhook.url).host);
    });
  }

  async listWebhookDeliveries(
    request: WebhookDeliveriesRequest,
    { caller }: Call,
  ): Promise<models.Answer<models.WebhookDeliveriesResponse>> {
    const { id } = await ownWebhook(this.database, caller, request.WebhookId);
    const source = { index: 'outbox_webhook', where: 'webhookId = ?', parameters: [id] };
    const { rows, NextCursor } = await newestPage<OutboxMessage>(
      this.database,
      'outbox',
      '*',
      [source],
      request,
    );
    return { Deliveries: rows.map(deliveryView), NextCursor };
  }
}
