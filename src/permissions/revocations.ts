import { Injectable } from '@nestjs/common';
import type { Caller } from '../access/caller.js';
import { contextOf } from '../access/changes/context.js';
import { RecordWriter } from '../access/changes/record-writer.js';
import { assertMayManage } from '../access/grant-rules.js';
import { namedIn, machineIds, MachineLists } from '../access/machine-lists.js';
import { machinesInvolving, requireUserId } from '../access/people.js';
import type { Standing } from '../access/standing.js';
import { lockMachines, Standings } from '../access/standings.js';
import { hasAccessFrom } from '../access/timeline/timeline.js';
import { Decisions } from '../applications/decisions.js';
import type { SkippedMachine } from '../generated/models.js';
import type { RevokeAccessRequest } from '../generated/requests.js';
import type { Transaction } from '../platform/database/queries.js';
import { refusalOf } from '../platform/errors/refusal.js';
import { refuse } from '../platform/errors/refuse.js';
import { isAll } from '../platform/values/text.js';
import { GroupStore } from './groups/group-store.js';
import { Memberships } from './groups/memberships.js';
import { ImportedOffers } from './import/imported-offers.js';
import { machinesIn } from './invitations/offers.js';

interface Outcome {
  /** The caller's own standings. */
  revokedAt: Standing[];
  /** The MACs of those where the user had access, or access to come. */
  hadAccess: string[];
  declined: number;
  skipped: SkippedMachine[];
}

/** A manager taking someone off their machines. */
@Injectable()
export class Revocations {
  constructor(
    private readonly lists: MachineLists,
    private readonly standings: Standings,
    private readonly records: RecordWriter,
    private readonly decisions: Decisions,
    private readonly groups: GroupStore,
    private readonly memberships: Memberships,
    private readonly imported: ImportedOffers,
  ) {}

  async revoke(
    tx: Transaction,
    caller: Caller,
    { UserList, MacList }: RevokeAccessRequest,
  ): Promise<Outcome> {
    const userId = await requireUserId(tx, UserList, 'UserList');
    const managed = await this.lists.managedIn(tx, caller, MacList);
    if (userId === caller.id) throw refuse.ownAccess();
    // Every group and machine is locked before anything of the user's is read, and not only those that the
    // user has by now. A change that gives them one more then comes wholly before this, or wholly after it.
    const isEverywhere = MacList.some(({ Mac }) => isAll(Mac.key));
    const groupIds = isEverywhere ? await this.groups.lockVisibleRows(tx, caller.id, managed) : [];
    await lockMachines(tx, machineIds(managed));

    const occasion = { tx, actorId: caller.id, now: Date.now() };
    const invitations = await this.imported.lock(occasion, userId, machineIds(managed));
    const involved = new Set([
      ...(await machinesInvolving(tx, userId)),
      ...invitations.flatMap(({ offers }) => machinesIn(offers)),
    ]);
    const named = new Set(machineIds(namedIn(MacList, managed)));
    const wanted = managed.filter(({ machine }) => involved.has(machine.id) || named.has(machine.id));
    const outcome: Outcome = { revokedAt: [], hadAccess: [], declined: 0, skipped: [] };
    for (const actor of await this.standings.atMachines(tx, caller.id, machineIds(wanted))) {
      const context = contextOf(tx, actor);
      const target = await this.standings.of(tx, actor.machine, userId);
      const refusal = refusalOf(() => assertMayManage(actor, target, context.now));
      if (refusal && named.has(actor.machine.id)) throw refusal;
      if (refusal) {
        outcome.skipped.push({
          Mac: actor.machine.mac,
          MachineName: actor.machine.name,
          ErrorCode: refusal.code,
        });
        continue;
      }
      if (hasAccessFrom(target, context.now)) outcome.hadAccess.push(actor.machine.mac);
      await this.records.revoke(context, [target]);
      outcome.declined += await this.decisions.rejectAllBy(context, userId);
      outcome.revokedAt.push(actor);
    }
    const revokedIds = new Set(machineIds(outcome.revokedAt));
    for (const invitation of invitations) await this.imported.end(occasion, invitation, revokedIds);
    for (const left of await this.memberships.leave(tx, caller, groupIds, userId))
      if (!outcome.skipped.some(({ Mac }) => Mac === left.Mac)) outcome.skipped.push(left);
    return outcome;
  }
}
