import type { QueryRunner } from 'typeorm';
import { ForwardMigration } from './schema.js';

export class ContactsOfDeleted1797811200016 extends ForwardMigration {
  async up(runner: QueryRunner): Promise<void> {
    // Deleting an account used to drop its contacts, which hid its entries from the user log.
    await runner.query(
      `INSERT INTO contacts (userId, machineId) SELECT DISTINCT e.userId, e.machineId
       FROM users u JOIN log_entries e ON e.userId = u.id WHERE u.deletedAt IS NOT NULL
       AND NOT EXISTS (SELECT 1 FROM contacts c WHERE c.userId = e.userId AND c.machineId = e.machineId)`,
    );
  }
}
