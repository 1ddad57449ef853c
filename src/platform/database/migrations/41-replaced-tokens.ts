import type { QueryRunner } from 'typeorm';
import { addColumns, addIndex, ForwardMigration, nullable, varchar } from './schema.js';

export class ReplacedTokens1797811200041 extends ForwardMigration {
  async up(runner: QueryRunner): Promise<void> {
    await addColumns(runner, 'credentials', { replacedTokenDigest: nullable(varchar(64)) });
    await addIndex(runner, 'credentials', 'replaced_token', ['replacedTokenDigest']);
  }
}
