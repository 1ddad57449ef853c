import { type QueryRunner, TableColumn } from 'typeorm';
import { ForwardMigration } from './schema.js';

export class LongAnswers1797811200012 extends ForwardMigration {
  async up(runner: QueryRunner): Promise<void> {
    // MySQL's `text` ends at 64 KiB. SQLite's has no limit, and changes only so that one entity fits both.
    if (runner.dataSource.options.type !== 'better-sqlite3') {
      await runner.query(
        'ALTER TABLE stored_answers MODIFY outcome mediumtext CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL',
      );
      return;
    }
    await runner.changeColumn(
      'stored_answers',
      'outcome',
      new TableColumn({ name: 'outcome', type: 'mediumtext' }),
    );
  }
}
