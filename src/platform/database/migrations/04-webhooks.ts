import type { QueryRunner } from 'typeorm';
import {
  ForwardMigration,
  addColumns,
  addIndex,
  bigint,
  boolean,
  createTable,
  id,
  int,
  nullable,
  text,
  varchar,
} from './schema.js';

export class Webhooks1797811200004 extends ForwardMigration {
  async up(runner: QueryRunner): Promise<void> {
    await createTable(runner, 'webhooks', {
      columns: {
        id,
        userId: int,
        url: text,
        events: nullable(varchar(600)),
        secret: varchar(255),
        enabled: boolean,
        lastSuccessAt: nullable(bigint),
      },
      indexes: { user: ['userId'] },
      references: { userId: 'users' },
    });
    await addColumns(runner, 'outbox', { webhookId: nullable(int) });
    await addIndex(runner, 'outbox', 'webhook', ['webhookId', 'id']);
  }
}
