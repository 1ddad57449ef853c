import { type DynamicModule, Module } from '@nestjs/common';
import { AccessChanges } from '../access/changes/access-changes.js';
import { Drafts } from '../access/changes/drafts.js';
import { Journal } from '../access/changes/journal.js';
import { RecordWriter } from '../access/changes/record-writer.js';
import { WebhookEvents } from '../access/changes/webhook-events.js';
import { HoldViews } from '../access/hold-views.js';
import { MachineLists } from '../access/machine-lists.js';
import { MachineViews } from '../access/machine-views.js';
import { Standings } from '../access/standings.js';
import { Targets } from '../access/targets.js';
import { UserViews } from '../access/user-views.js';
import { Responder } from '../http/responder.js';
import { WebCookies } from '../http/web-cookies.js';
import { Settings } from '../platform/config/settings.js';
import { Database } from '../platform/database/database.js';
import type { Store } from '../platform/database/open.js';
import { Outbox } from '../platform/outbox/outbox.js';
import { Redis } from '../platform/redis/redis.js';
import { SecretBox } from '../platform/secrets/secret-box.js';

/** What every module may inject: the providers of `platform/`, `access/` and `http/`. */
@Module({})
export class CoreModule {
  static of(settings: Settings, { database, secrets }: Store): DynamicModule {
    const providers = [
      { provide: Settings, useValue: settings },
      { provide: Database, useValue: database },
      { provide: SecretBox, useValue: secrets },
      ...[Redis, Outbox, WebCookies, Responder],
      ...[Standings, MachineLists, Targets, MachineViews, UserViews, HoldViews],
      ...[RecordWriter, Drafts, Journal, AccessChanges, WebhookEvents],
    ];
    return { module: CoreModule, global: true, providers, exports: providers };
  }
}
