import type { QueryRunner } from 'typeorm';
import { createTable, ForwardMigration, int, nullable, primary, varchar } from './schema.js';

export class ImportedPeople1797811200029 extends ForwardMigration {
  async up(runner: QueryRunner): Promise<void> {
    await createTable(runner, 'imported_people', {
      columns: {
        importerId: primary(int),
        identityDigest: primary(varchar(64)),
        userId: nullable(int),
        invitationId: nullable(int),
      },
      references: { importerId: 'users', userId: 'users', invitationId: 'invitations' },
    });
  }
}
