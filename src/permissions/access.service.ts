import { Injectable } from '@nestjs/common';
import type { Caller } from '../access/caller.js';
import { type ChangeContext, contextOf } from '../access/changes/context.js';
import { RecordWriter } from '../access/changes/record-writer.js';
import { loadDemotions } from '../access/demotions.js';
import { withHoldsSince } from '../access/hold-rows.js';
import { MachineLists } from '../access/machine-lists.js';
import { MachineViews } from '../access/machine-views.js';
import { machinesWithRecord } from '../access/people.js';
import { NO_ACCESS, type Standing, withEdits } from '../access/standing.js';
import { Standings } from '../access/standings.js';
import { Targets } from '../access/targets.js';
import { scannableUntil } from '../access/timeline/weight.js';
import { turnsWithin } from '../access/timeline/timeline.js';
import { verdictAt } from '../access/verdict.js';
import type { Answer, CheckAccessResponse, RevokeAccessResponse } from '../generated/models.js';
import type { CheckAccessRequest, GiveUpAccessRequest, RevokeAccessRequest } from '../generated/requests.js';
import type { AccessHandler } from '../generated/routes/access.js';
import type { Call, ChangeCall } from '../http/call.js';
import { standingSince } from '../logs/usage/past-credit.js';
import { Database } from '../platform/database/database.js';
import type { Transaction } from '../platform/database/queries.js';
import { refuse } from '../platform/errors/refuse.js';
import { instantOf } from '../platform/values/parse-time.js';
import { inSlices, mapInSlices } from '../platform/values/slices.js';
import { planGivingUp } from './plan-giving-up.js';
import { Revocations } from './revocations.js';

@Injectable()
export class AccessService implements AccessHandler {
  constructor(
    private readonly database: Database,
    private readonly standings: Standings,
    private readonly lists: MachineLists,
    private readonly targets: Targets,
    private readonly views: MachineViews,
    private readonly records: RecordWriter,
    private readonly revocations: Revocations,
  ) {}

  async checkAccess(
    { Mac, UserList, At }: CheckAccessRequest,
    { caller }: Call,
  ): Promise<Answer<CheckAccessResponse>> {
    const { database } = this;
    const standing = await this.targets.ownOrManaged(caller, Mac, UserList);
    const { machine } = standing;
    const now = Date.now();
    const at = At ? instantOf(At, machine.timeZone) : now;
    const since = await standingSince(database, await withHoldsSince(database, standing, at), at);
    const end = at < now ? scannableUntil(since, at) : Infinity;
    // The verdict looks no further than the first turn.
    if (end < Infinity && !turnsWithin(since, { start: at, end }))
      throw refuse.invalid('At', 'tooFarBack', standing.userId);
    return {
      Access: verdictAt(since, at, await loadDemotions(database, [machine.id], [standing.userId])),
    };
  }

  giveUpAccess(request: GiveUpAccessRequest, call: ChangeCall): Promise<void> {
    return call.commit(async (tx) => {
      const standings = await this.lockToGiveUp(tx, call.caller, request);
      await inSlices(standings, (standing) =>
        this.giveUp(contextOf(tx, standing), standing, request.PermissionId),
      );
    });
  }

  revokeAccess(request: RevokeAccessRequest, call: ChangeCall): Promise<Answer<RevokeAccessResponse>> {
    return call.commit(
      async (tx) => {
        const { revokedAt, hadAccess, declined, skipped } = await this.revocations.revoke(
          tx,
          call.caller,
          request,
        );
        const now = Date.now();
        const Revoked = await mapInSlices(revokedAt, (own) => this.views.of(call.caller, own, now));
        return { Revoked, HadAccess: hadAccess, DeclinedApplications: declined, Skipped: skipped };
      },
      () => this.targets.mayManage(call.caller, request.MacList, request.UserList),
    );
  }

  private async lockToGiveUp(
    tx: Transaction,
    caller: Caller,
    { Mac, OwnerId, PermissionId }: GiveUpAccessRequest,
  ): Promise<Standing[]> {
    if (OwnerId === undefined) {
      if (!Mac) throw refuse.missingEither('Mac', 'OwnerId');
      return [await this.lists.lockOne(tx, caller, Mac)];
    }
    if (Mac || PermissionId !== undefined)
      throw refuse.invalid('OwnerId', 'notWith', Mac ? 'Mac' : 'PermissionId');
    const owned = (await machinesWithRecord(tx, caller.id)).filter(({ ownerId }) => ownerId === OwnerId);
    if (owned.length === 0) throw refuse.nothingFromOwner(OwnerId);
    const locked = await this.standings.lock(
      tx,
      caller.id,
      owned.map(({ id }) => id),
    );
    return locked.filter(({ machine }) => machine.ownerId === OwnerId);
  }

  private async giveUp(
    context: ChangeContext,
    before: Standing,
    permissionId: number | undefined,
  ): Promise<void> {
    const dropped = planGivingUp(before, permissionId, context.now);
    const change = { before, after: withEdits(before, dropped) };
    const newest = dropped.at(-1);
    if (newest) {
      await this.records.write(context, change, 'user');
      await this.records.announce(context, change, 'updateUserPermission', newest);
    }
    if (change.after.records.some(({ level }) => level < NO_ACCESS)) return;
    // A record that a manager set to level 5 cannot be given up, and must not keep the machine among the user's keys.
    const sql = 'UPDATE permission_records SET dismissed = 1 WHERE userId = ? AND machineId = ?';
    await context.tx.run(sql, before.userId, before.machine.id);
  }
}
