import type { QueryRunner } from 'typeorm';
import { addColumns, ForwardMigration, int, nullable } from './schema.js';

export class PasscodeLeads1797811200039 extends ForwardMigration {
  async up(runner: QueryRunner): Promise<void> {
    await addColumns(runner, 'machines', { passcodeLeadMinutes: nullable(int) });
    // A stored decision holds a Machine, which now always has this field. In users' text the quotes are escaped.
    const neighbours = '"passcodeChangeDue":false,"notifyOfUse"';
    await runner.query(
      "UPDATE outbox SET payload = REPLACE(payload, ?, ?) WHERE channel IN ('push', 'fcm', 'apns') AND payload LIKE ?",
      [neighbours, '"passcodeChangeDue":false,"passcodeLeadMinutes":null,"notifyOfUse"', `%${neighbours}%`],
    );
  }
}
