import { Module } from '@nestjs/common';
import { webhooksRoutes } from '../../generated/routes/webhooks.js';
import { WebhookEvents } from '../../access/changes/webhook-events.js';
import { WebhookCourier } from './webhook.courier.js';
import { WebhooksService } from './webhooks.service.js';

@Module({ ...webhooksRoutes(WebhooksService, WebhookEvents, WebhookCourier), exports: [WebhookEvents] })
export class WebhooksModule {}
