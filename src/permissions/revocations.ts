import { Injectable } from '@nestjs/common';
import type { Caller } from '../access/caller.js';
import { contextOf } from '../access/changes/context.js';
import { InvitationWatch } from '../access/changes/invitation-watch.js';
import { RecordWriter } from '../access/changes/record-writer.js';
import { assertMayManage } from '../access/grant-rules.js';
import { isNamedIn, MachineLists } from '../access/machine-lists.js';
import { machinesInvolving, requireUserId } from '../access/people.js';
import type { Standing } from '../access/standing.js';
import { Standings } from '../access/standings.js';
import { Decisions } from '../applications/decisions.js';
import type { SkippedMachine } from '../generated/models.js';
import type { RevokeAccessRequest } from '../generated/requests.js';
import type { Transaction } from '../platform/database/session.js';
import { refusalOf } from '../platform/errors/refusal.js';
import { refuse } from '../platform/errors/refuse.js';
import { isAll } from '../platform/values/text.js';
import { Memberships } from './groups/memberships.js';
import { machinesOfferedTo } from './import/imported-people.js';

interface Outcome {
  /** The caller's own standings. */
  revokedAt: Standing[];
  skipped: SkippedMachine[];
}

/** A manager taking someone off their machines. */
@Injectable()
export class Revocations {
  constructor(
    private readonly lists: MachineLists,
    private readonly standings: Standings,
    private readonly records: RecordWriter,
    private readonly invitations: InvitationWatch,
    private readonly decisions: Decisions,
    private readonly memberships: Memberships,
  ) {}

  async revoke(
    tx: Transaction,
    caller: Caller,
    { UserList, MacList }: RevokeAccessRequest,
  ): Promise<Outcome> {
    const userId = await requireUserId(tx, UserList, 'UserList');
    const isEverywhere = MacList.some(({ Mac }) => isAll(Mac.key));
    const leaveGroups = isEverywhere ? await this.memberships.lockForLeaver(tx, caller, userId) : undefined;
    const involved = new Set([
      ...(await machinesInvolving(tx, userId)),
      ...(await machinesOfferedTo(tx, caller.id, userId)),
    ]);
    const managed = await this.lists.lockManagedAmong(tx, caller, MacList, involved);
    if (userId === caller.id) throw refuse.ownAccess();

    const outcome: Outcome = { revokedAt: [], skipped: [] };
    for (const actor of managed) {
      const context = contextOf(tx, actor);
      const target = await this.standings.of(tx, actor.machine, userId);
      const refusal = refusalOf(() => {
        assertMayManage(actor, target, context.now);
      });
      if (refusal) {
        if (isNamedIn(MacList, actor)) throw refusal;
        outcome.skipped.push({
          Mac: actor.machine.mac,
          MachineName: actor.machine.name,
          ErrorCode: refusal.code,
        });
        continue;
      }
      await this.records.revoke(context, [target]);
      await this.invitations.revokeAllBy(context, userId);
      await this.decisions.rejectAllBy(context, userId);
      outcome.revokedAt.push(actor);
    }
    await leaveGroups?.();
    return outcome;
  }
}
