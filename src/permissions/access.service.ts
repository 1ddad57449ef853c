import { Injectable } from '@nestjs/common';
import { contextOf } from '../access/changes/context.js';
import { RecordWriter } from '../access/changes/record-writer.js';
import { loadDemotions } from '../access/demotions.js';
import { withHoldsSince } from '../access/hold-rows.js';
import { MachineLists } from '../access/machine-lists.js';
import { MachineViews } from '../access/machine-views.js';
import { withEdits } from '../access/standing.js';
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
import { refuse } from '../platform/errors/refuse.js';
import { instantOf } from '../platform/values/parse-time.js';
import { mapInSlices } from '../platform/values/slices.js';
import { planGivingUp } from './plan-giving-up.js';
import { Revocations } from './revocations.js';

@Injectable()
export class AccessService implements AccessHandler {
  constructor(
    private readonly database: Database,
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
      const before = await this.lists.lockOne(tx, call.caller, request.Mac);
      const context = contextOf(tx, before);
      const dropped = planGivingUp(before, request, context.now);
      const newest = dropped.at(-1);
      if (!newest) return;
      const change = { before, after: withEdits(before, dropped) };
      await this.records.write(context, change, 'user');
      await this.records.announce(context, change, 'updateUserPermission', newest);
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
}
