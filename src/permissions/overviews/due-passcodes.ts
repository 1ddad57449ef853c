import { Injectable } from '@nestjs/common';
import type { Caller } from '../../access/caller.js';
import { loadDemotions } from '../../access/demotions.js';
import { machineIds, MachineLists } from '../../access/machine-lists.js';
import { MachineViews } from '../../access/machine-views.js';
import { withoutHolds } from '../../access/standing.js';
import { Standings } from '../../access/standings.js';
import { UserViews } from '../../access/user-views.js';
import { verdictAt } from '../../access/verdict.js';
import type { Answer, DuePasscode, DuePasscodesResponse } from '../../generated/models.js';
import type { DuePasscodesRequest } from '../../generated/requests.js';
import { Database } from '../../platform/database/database.js';
import { pageOf } from '../../platform/database/paging.js';
import { distinct, groupBy } from '../../platform/values/collections.js';
import { isoTime } from '../../platform/values/format-time.js';
import { inSlices } from '../../platform/values/slices.js';
import type { Instant } from '../../platform/values/time-zone.js';

const HOLDERS_SHOWN = 3;

/** One of a machine's latest former holders, with figures for all of them. */
interface Former {
  machineId: number;
  /** Negative for whoever had that user's password. */
  userId: number;
  lostAt: Instant;
  holderCount: number;
  userPassDue: number;
  adminPassDue: number;
}

const LATEST_FORMER = `SELECT * FROM (
  SELECT h.machineId, h.userId, MAX(h.dueAt) AS lostAt, COUNT(*) OVER machine AS holderCount,
    MAX(MAX(h.passcode = 'userPass')) OVER machine AS userPassDue,
    MAX(MAX(h.passcode = 'adminPass')) OVER machine AS adminPassDue,
    ROW_NUMBER() OVER (PARTITION BY h.machineId ORDER BY MAX(h.dueAt) DESC, h.userId DESC) AS place
  FROM passcode_holders h JOIN machines m ON m.id = h.machineId
  WHERE h.machineId IN (?) AND h.dueAt <= ? AND CASE h.passcode WHEN 'userPass' THEN m.userPass ELSE m.adminPass END <> ''
  GROUP BY h.machineId, h.userId WINDOW machine AS (PARTITION BY h.machineId)
) ranked WHERE place <= ${HOLDERS_SHOWN} ORDER BY machineId, place`;

/** Says why passcodes are due, from what `PasscodeWatcher` keeps. */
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
    const former = await database.rows<Former>(LATEST_FORMER, machineIds(own), now);
    const userIds = distinct(former.map(({ userId }) => Math.abs(userId)));
    const standings = groupBy(
      await this.standings.ofUsersAt(
        database,
        own.map(({ machine }) => machine),
        userIds,
      ),
      ({ machine }) => machine.id,
    );
    const demotions = await loadDemotions(database, machineIds(own), userIds);
    const machines = this.views.lookup(caller, own, now);
    const users = await this.userViews.lookup(caller, userIds, now);
    const Machines: DuePasscode[] = [];
    await inSlices(
      groupBy(former, ({ machineId }) => machineId),
      ([machineId, holders]) => {
        const Holders = holders.map((holder) => {
          const userId = Math.abs(holder.userId);
          const standing = standings.get(machineId)?.find((each) => each.userId === userId);
          const verdict = standing && verdictAt(withoutHolds(standing), now, demotions);
          const because = verdict?.because ?? 'no_record';
          return {
            User: users.get(userId),
            lostAt: isoTime(holder.lostAt),
            because,
            revokedBy: verdict?.revokedBy,
            accountSecured: holder.userId < 0 || undefined,
          };
        });
        Machines.push({
          Machine: machines.get(machineId),
          userPassDue: Boolean(holders[0]?.userPassDue),
          adminPassDue: Boolean(holders[0]?.adminPassDue),
          Holders,
          holderCount: holders[0]?.holderCount ?? 0,
        });
      },
    );
    return { Machines, Total: due.length, NextCursor };
  }
}
