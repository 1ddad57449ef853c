import { Module } from '@nestjs/common';
import { pushRoutes } from '../generated/modules.js';
import { NoticeMailer } from './notices/notice-mailer.js';
import { Notices } from './notices/notices.js';
import { Phones } from './phones.js';
import { PushService } from './push.service.js';
import { SilentPushes } from './silent-pushes.js';
import { WebhookCourier } from './webhooks/webhook.courier.js';
import { WebhooksService } from './webhooks/webhooks.service.js';

@Module({
  ...pushRoutes({ push: PushService, webhooks: WebhooksService }, [
    Phones,
    SilentPushes,
    WebhookCourier,
    Notices,
    NoticeMailer,
  ]),
  exports: [Phones, Notices],
})
export class PushModule {}
