import { Injectable } from '@nestjs/common';
import type { ChangeContext } from '../../access/changes/context.js';
import type { Passcode } from '../../access/in-force.js';
import { leadOf } from '../../access/passcode-lead.js';
import type { LiveMachine } from '../../access/standing.js';
import { Settings } from '../../platform/config/settings.js';
import type { Database } from '../../platform/database/database.js';
import { RESTORABLE_DAYS } from '../../platform/database/entities/machine.js';
import type { Transaction } from '../../platform/database/queries.js';
import { SecretBox } from '../../platform/secrets/secret-box.js';
import { DAY } from '../../platform/values/duration.js';
import { inSlices } from '../../platform/values/slices.js';
import type { Instant } from '../../platform/values/time-zone.js';

/** Remembers who knew a replaced passcode. Setting it again, as either of the two, lets them back in. */
@Injectable()
export class FormerPasscodes {
  constructor(
    private readonly settings: Settings,
    private readonly secrets: SecretBox,
  ) {}

  /** Call it while the holders of `before`'s passcode are still listed. */
  async retire({ tx, now }: ChangeContext, before: LiveMachine, passcode: Passcode): Promise<void> {
    if (before[passcode] === '') return;
    await tx.run(
      `REPLACE INTO former_passcodes (machineId, digest, userId, dueAt)
       SELECT machineId, ?, userId, dueAt FROM passcode_holders WHERE machineId = ? AND passcode = ? AND opensAt <= ?`,
      this.digestOf(before, passcode),
      before.id,
      passcode,
      now + (passcode === 'userPass' ? leadOf(before, this.settings.passcodeLeadMs) : 0),
    );
  }

  /** Lists as holders those who knew this value before. Each counts as having lost it until their access is reviewed. */
  async recall({ tx, machine, now }: ChangeContext, passcode: Passcode): Promise<void> {
    if (machine[passcode] === '') return;
    await tx.run(
      `REPLACE INTO passcode_holders (machineId, userId, passcode, opensAt, dueAt)
       SELECT machineId, userId, ?, ?, CASE WHEN dueAt < ? THEN dueAt ELSE ? END
       FROM former_passcodes WHERE machineId = ? AND digest = ?`,
      passcode,
      now,
      now,
      now,
      machine.id,
      this.digestOf(machine, passcode),
    );
  }

  private digestOf(machine: LiveMachine, passcode: Passcode): string {
    return this.secrets.keyedDigest('passcode', String(machine.id), this.secrets.open(machine[passcode]));
  }
}

/** Whoever had this user's password may know the user's earlier passcodes too, also those of machines that are deleted. */
export async function noteIntruderAt(tx: Transaction, machineIds: number[], userId: number): Promise<void> {
  await tx.run(
    `REPLACE INTO former_passcodes (machineId, digest, userId, dueAt)
     SELECT machineId, digest, -userId, ? FROM former_passcodes WHERE machineId IN (?) AND userId = ?`,
    Date.now(),
    machineIds,
    userId,
  );
}

/** Forgets the passcodes of the machines that can no longer be restored. */
export async function pruneFormerPasscodes(database: Database, now: Instant): Promise<void> {
  const gone = await database.scan<{ id: number }>(
    'SELECT id FROM machines m WHERE deletedAt < ? AND EXISTS (SELECT 1 FROM former_passcodes f WHERE f.machineId = m.id)',
    now - RESTORABLE_DAYS * DAY,
  );
  await inSlices(gone, ({ id }) => database.writeOne('DELETE FROM former_passcodes WHERE machineId = ?', id));
}
