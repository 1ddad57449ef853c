import type { QueryRunner } from 'typeorm';
import { ForwardMigration, addColumns, int, withDefault } from './schema.js';

export class InvitedRegistrations1797811200024 extends ForwardMigration {
  async up(runner: QueryRunner): Promise<void> {
    await addColumns(runner, 'invitations', { registrations: withDefault(int, 0) });
  }
}
