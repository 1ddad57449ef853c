import { Injectable } from '@nestjs/common';
import { AccessChanges } from '../access/changes/access-changes.js';

/** After a manager's own change, a grant that repeats an approved application is meant as a grant, and is no echo. */
@Injectable()
export class EchoWatcher {
  constructor(changes: AccessChanges) {
    changes.register('echoes', async ({ tx, machine }, change) => {
      if (change.kind !== 'records' || (change.cause !== 'manager' && change.cause !== 'group')) return;
      await tx.run(
        'UPDATE applications SET echoUntil = NULL WHERE userId IN (?) AND machineId = ? AND echoUntil IS NOT NULL',
        change.changes.map(({ after }) => after.userId),
        machine.id,
      );
    });
  }
}
