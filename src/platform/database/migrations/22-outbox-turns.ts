import type { QueryRunner } from 'typeorm';
import { ForwardMigration, addColumns, addIndex, bigint, withDefault } from './schema.js';

export class OutboxTurns1797811200022 extends ForwardMigration {
  async up(runner: QueryRunner): Promise<void> {
    await addColumns(runner, 'outbox', { turn: withDefault(bigint, 0), waitMs: withDefault(bigint, 0) });
    const now = Date.now();
    await runner.query("UPDATE outbox SET waitMs = dueAt - ? WHERE state = 'pending' AND dueAt > ?", [
      now,
      now,
    ]);
    await runner.query(
      "UPDATE outbox SET turn = dueAt WHERE state = 'pending' AND channel = 'webhook' AND attempts > 0",
    );
    await addIndex(runner, 'outbox', 'turn', ['lane', 'state', 'turn', 'id']);
    await addIndex(runner, 'outbox', 'wait', ['state', 'channel', 'dueAt', 'waitMs']);
    const table = await runner.getTable('outbox');
    for (const index of table?.indices.filter(
      ({ name }) => name === 'outbox_lane' || name === 'outbox_due',
    ) ?? [])
      await runner.dropIndex('outbox', index);
  }
}
