import type { QueryRunner } from 'typeorm';
import { ForwardMigration, addColumns, bigint, nullable, varchar } from './schema.js';

export class UseNotifications1797811200020 extends ForwardMigration {
  async up(runner: QueryRunner): Promise<void> {
    await addColumns(runner, 'machines', { notifyOfUse: { ...varchar(16), default: "'unauthorized'" } });
    await addColumns(runner, 'contacts', { useNotifiedAt: nullable(bigint) });
    // A stored decision holds a Machine, which now always has this field. In users' text the quotes are escaped.
    const lastField = '"passcodeChangeDue":false}';
    await runner.query(
      "UPDATE outbox SET payload = REPLACE(payload, ?, ?) WHERE channel = 'push' AND payload LIKE ?",
      [lastField, '"passcodeChangeDue":false,"notifyOfUse":"unauthorized"}', `%${lastField}%`],
    );
  }
}
