import { Injectable } from '@nestjs/common';
import type { Caller } from '../../access/caller.js';
import { PASSCODES } from '../../access/changes/passcode-watch.js';
import { machineIds, MachineLists } from '../../access/machine-lists.js';
import { MachineViews } from '../../access/machine-views.js';
import type { LiveMachine } from '../../access/standing.js';
import { Standings } from '../../access/standings.js';
import { UserViews } from '../../access/user-views.js';
import { verdictAt } from '../../access/verdict.js';
import type { Answer, DuePasscode, DuePasscodesResponse, FormerHolder } from '../../generated/models.js';
import type { DuePasscodesRequest } from '../../generated/requests.js';
import { Database } from '../../platform/database/database.js';
import type { PasscodeHolder } from '../../platform/database/entities/passcode-holder.js';
import { pageOf } from '../../platform/database/paging.js';
import { isoTime } from '../../platform/values/format-time.js';
import { inSlices } from '../../platform/values/slices.js';
import type { Instant } from '../../platform/values/time-zone.js';

const HOLDERS_SHOWN = 3;

type Reasons = Omit<DuePasscode, 'Machine' | 'Holders'> & {
  machineId: number;
  holders: (Omit<FormerHolder, 'User'> & { userId: number })[];
};

/** Says why passcodes are due, from what `PasscodeWatch` keeps. */
@Injectable()
export class DuePasscodes {
  constructor(
    private readonly database: Database,
    private readonly standings: Standings,
    private readonly lists: MachineLists,
    private readonly views: MachineViews,
    private readonly userViews: UserViews,
  ) {}

  async page(caller: Caller, request: DuePasscodesRequest): Promise<Answer<DuePasscodesResponse>> {
    const { database } = this;
    const now = Date.now();
    const due = await database.rows<{ id: number }>(
      'SELECT id FROM machines WHERE id IN (?) AND passcodeDueAt <= ?',
      machineIds(await this.lists.managedPlaces(caller, request.MacList, now)),
      now,
    );
    const { rows, NextCursor } = pageOf(
      due.map(({ id }) => id),
      (id) => id,
      request,
    );
    const own = await this.standings.atMachines(database, caller.id, rows);
    const found: Reasons[] = [];
    await inSlices(
      own.toSorted((a, b) => a.machine.id - b.machine.id),
      async ({ machine }) => found.push(await this.reasonsAt(machine, now)),
    );
    const machines = this.views.lookup(caller, own, now);
    const users = await this.userViews.lookup(
      caller,
      found.flatMap(({ holders }) => holders.map(({ userId }) => userId)),
      now,
    );
    const Machines = found.map(({ machineId, holders, ...reasons }) => ({
      Machine: machines.get(machineId),
      Holders: holders.map(({ userId, ...holder }) => ({ User: users.get(userId), ...holder })),
      ...reasons,
    }));
    return { Machines, Total: due.length, NextCursor };
  }

  private async reasonsAt(machine: LiveMachine, now: Instant): Promise<Reasons> {
    const former = await this.database.rows<PasscodeHolder & { dueAt: Instant }>(
      `SELECT userId, passcode, dueAt FROM passcode_holders
       WHERE machineId = ? AND passcode IN (?) AND dueAt <= ? ORDER BY dueAt, userId`,
      machine.id,
      PASSCODES.filter((passcode) => machine[passcode] !== ''),
      now,
    );
    const lostAt = new Map(former.map(({ userId, dueAt }) => [userId, dueAt]));
    const holders: Reasons['holders'] = [];
    for (const [userId, dueAt] of [...lostAt].sort(([, a], [, b]) => b - a).slice(0, HOLDERS_SHOWN)) {
      const { because } = verdictAt(await this.standings.of(this.database, machine, userId), now);
      holders.push({ userId, since: isoTime(dueAt), because });
    }
    return {
      machineId: machine.id,
      userPassDue: former.some(({ passcode }) => passcode === 'userPass'),
      adminPassDue: former.some(({ passcode }) => passcode === 'adminPass'),
      holders,
      holderCount: lostAt.size,
    };
  }
}
