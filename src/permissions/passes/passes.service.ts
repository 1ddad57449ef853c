import { Injectable } from '@nestjs/common';
import type { Caller } from '../../access/caller.js';
import { isManager } from '../../access/in-force.js';
import { machineIds, MachineLists } from '../../access/machine-lists.js';
import {
  byMachine,
  openTerms,
  type Standing,
  type Terms,
  WEAKEST_WITH_ACCESS,
} from '../../access/standing.js';
import { readTerms, withCleared } from '../../access/terms.js';
import type * as models from '../../generated/models.js';
import type * as requests from '../../generated/requests.js';
import type { PassesHandler } from '../../generated/routes/passes.js';
import type { Call, ChangeCall } from '../../http/call.js';
import { Database } from '../../platform/database/database.js';
import type { Transaction } from '../../platform/database/queries.js';
import { refuse } from '../../platform/errors/refuse.js';
import { distinct } from '../../platform/values/collections.js';
import { PassLists } from './pass-lists.js';
import { assertMayMake } from './pass-records.js';
import { findPasses, type PassTerms, recordTermsOf, type StoredPass } from './pass-rows.js';
import { PassViews } from './pass-views.js';
import { endedForGood, type PassOccasion, PassWriter } from './pass-writer.js';

const MAX_DOORS = 100;

/** Lays what was sent over `base`. `doors` are the caller's standings at the pass's machines, in its order. */
function readPass(sent: Omit<requests.PassEdit, 'PassId'>, base: Terms, doors: Standing[]): PassTerms {
  const [first] = doors;
  if (!first) throw refuse.invalid('Pass.MacList', 'namesNoMachine');
  if (doors.length > MAX_DOORS) throw refuse.invalid('Pass.MacList', 'tooMany', MAX_DOORS);
  const terms = readTerms(sent, withCleared(sent, base, 'Pass'), first.machine.timeZone, 'Pass');
  const { startsAt, endsAt, schedule, maxUses } = terms;
  if (endsAt === null) throw refuse.missing('Pass.EndTime');
  return { machineIds: machineIds(doors), startsAt, endsAt, schedule, maxUses, cancelledAt: null };
}

@Injectable()
export class PassesService implements PassesHandler {
  constructor(
    private readonly database: Database,
    private readonly machines: MachineLists,
    private readonly writer: PassWriter,
    private readonly views: PassViews,
    private readonly lists: PassLists,
  ) {}

  createPass(
    { Pass }: requests.CreatePassRequest,
    call: ChangeCall,
  ): Promise<models.Answer<models.PassResponse>> {
    const { caller } = call;
    return call.commit(async (tx) => {
      const actors = await this.machines.lockAllManaged(tx, caller, Pass.MacList);
      const now = Date.now();
      const terms = readPass(Pass, openTerms(WEAKEST_WITH_ACCESS), actors);
      if (terms.endsAt <= now) throw refuse.invalid('Pass.EndTime', 'notFuture');
      assertMayMake(byMachine(actors), terms, now);
      const pass = { ...terms, name: Pass.Name, calendarId: null, pin: '' };
      const [id = 0] = await this.writer.create({ tx, actorId: caller.id, actors, now }, [pass]);
      return this.answerFor(tx, caller, id);
    });
  }

  listPasses(
    request: requests.ListPassesRequest,
    { caller }: Call,
  ): Promise<models.Answer<models.PassesResponse>> {
    return this.lists.page(caller, request);
  }

  async getMyPass(
    _: requests.CallerRequest,
    { caller }: Call,
  ): Promise<models.Answer<models.MyPassResponse>> {
    const [pass] = await findPasses(this.database, 'userId = ?', caller.id);
    if (!pass) throw refuse.notPassHolder();
    return { Pass: await this.views.forHolder(this.database, pass) };
  }

  updatePass(
    { Pass: sent }: requests.UpdatePassRequest,
    call: ChangeCall,
  ): Promise<models.Answer<models.PassResponse>> {
    const { caller } = call;
    return call.commit(async (tx) => {
      const { before, occasion: held } = await this.lock(tx, caller, sent.PassId);
      if (before.cancelledAt !== null) throw refuse.passCancelled();
      const named = sent.MacList && (await this.machines.lockAllManaged(tx, caller, sent.MacList));
      const actorAt = byMachine(held.actors);
      const doors = named ?? before.machineIds.map((id) => actorAt.get(id));
      const terms = readPass(sent, recordTermsOf(before), doors);
      const after = { ...before, ...terms, ...(sent.Renew && { farthestEnd: terms.endsAt }) };
      const occasion = await this.writer.open(
        tx,
        caller.id,
        distinct([...before.machineIds, ...after.machineIds]),
      );
      await this.writer.assertMayChange(occasion, after);
      // First, so that the old digits reach no lock that this change adds.
      if (sent.Renew) await this.writer.renew(occasion, before);
      await this.writer.save(occasion, [{ before, after }]);
      if (sent.Name !== undefined) await this.writer.rename(tx, before, sent.Name);
      return this.answerFor(tx, caller, before.id);
    });
  }

  endPass({ PassId }: requests.EndPassRequest, call: ChangeCall): Promise<void> {
    const { caller } = call;
    return call.commit(
      async (tx) => {
        const { before, occasion } = await this.lock(tx, caller, PassId);
        await this.writer.save(occasion, [endedForGood(before, occasion.now)]);
      },
      async () => {
        const passes = await findPasses(this.database, 'id = ?', PassId);
        return (await this.views.forManager(this.database, caller, passes)).length > 0;
      },
    );
  }

  /** Locks the pass and its machines, and refuses unless the caller manages them all. */
  private async lock(
    tx: Transaction,
    caller: Caller,
    id: number,
  ): Promise<{ before: StoredPass; occasion: PassOccasion }> {
    const [found] = await findPasses(tx, `id = ? ${tx.dialect.forUpdate}`, id);
    if (!found) throw refuse.noPass(id);
    const occasion = await this.writer.open(tx, caller.id, found.machineIds);
    const { actors, now } = occasion;
    if (actors.length === 0 || !actors.every((actor) => isManager(actor, now))) throw refuse.noPass(id);
    // A machine may have been deleted before it was locked.
    const live = machineIds(actors);
    return {
      before: { ...found, machineIds: found.machineIds.filter((each) => live.includes(each)) },
      occasion,
    };
  }

  private async answerFor(
    tx: Transaction,
    caller: Caller,
    id: number,
  ): Promise<models.Answer<models.PassResponse>> {
    const [Pass] = await this.views.forManager(tx, caller, await findPasses(tx, 'id = ?', id));
    if (!Pass) throw refuse.noPass(id);
    return { Pass };
  }
}
