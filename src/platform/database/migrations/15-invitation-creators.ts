import type { QueryRunner } from 'typeorm';
import { ForwardMigration, addIndex } from './schema.js';

export class InvitationCreators1797811200015 extends ForwardMigration {
  async up(runner: QueryRunner): Promise<void> {
    await addIndex(runner, 'invitations', 'creator', ['creatorId', 'machineId']);
  }
}
