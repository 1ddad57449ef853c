import type { QueryRunner } from 'typeorm';
import { addIndex, ForwardMigration } from './schema.js';

/** Exporting or deleting an account looks for the user in every column that can hold a user's id. */
export class UserIndexes1797811200046 extends ForwardMigration {
  async up(runner: QueryRunner): Promise<void> {
    await addIndex(runner, 'audit_entries', 'actor', ['actorId']);
    await addIndex(runner, 'device_commands', 'user', ['userId']);
    await addIndex(runner, 'former_passcodes', 'user', ['userId', 'machineId']);
    await addIndex(runner, 'holds', 'creator', ['creatorId']);
    await addIndex(runner, 'imported_people', 'user', ['userId']);
    await addIndex(runner, 'invitation_acceptances', 'user', ['userId']);
    await addIndex(runner, 'log_entries', 'reporter', ['reportedBy']);
    await addIndex(runner, 'machines', 'owner', ['ownerId']);
    await addIndex(runner, 'notices', 'about', ['aboutUserId']);
    await addIndex(runner, 'passcode_holders', 'user', ['userId', 'machineId']);
    await addIndex(runner, 'passes', 'creator', ['creatorId']);
    await addIndex(runner, 'pin_codes', 'owner', ['ownerId', 'userId']);
  }
}
