import { Injectable } from '@nestjs/common';
import { Contact } from '../../platform/database/entities/contact.js';
import type { Transaction } from '../../platform/database/queries.js';
import { chunksOf, distinct, groupBy } from '../../platform/values/collections.js';
import { inSlices } from '../../platform/values/slices.js';
import type { Instant } from '../../platform/values/time-zone.js';
import { loadDemotions } from '../demotions.js';
import { machineIds } from '../machine-lists.js';
import { contactsOf } from '../people.js';
import { machinesOf, pairKey, type Standing } from '../standing.js';
import { Standings } from '../standings.js';
import type { Cause } from './access-changes.js';
import { Draft } from './draft.js';
import { Journal } from './journal.js';
import { RecordWriter, USERS_AT_ONCE } from './record-writer.js';

/** Starts drafts, and hands them to the one writer. */
@Injectable()
export class Drafts {
  constructor(
    private readonly standings: Standings,
    private readonly records: RecordWriter,
    private readonly journal: Journal,
  ) {}

  /** The machines of `actors` must be locked, and `now` taken after that. */
  async start(
    tx: Transaction,
    actorId: number,
    actors: Standing[],
    userIds: number[],
    now: Instant,
  ): Promise<Draft> {
    const holders = await this.standings.ofUsersAt(tx, machinesOf(actors), distinct(userIds));
    const demotions = await loadDemotions(tx, machineIds(actors), userIds);
    return new Draft(tx, actorId, now, actors, holders, demotions);
  }

  async save(draft: Draft, cause: Cause): Promise<void> {
    const { tx, actorId, now } = draft;
    await this.share(tx, [...draft.contacts.values()]);
    await this.journal.note(draft, draft.notes);
    const byMachine = groupBy(draft.changes.values(), ({ after }) => after.machine.id);
    await inSlices(byMachine, ([machineId, changes]) => {
      const context = { tx, machine: draft.actorAt(machineId).machine, actorId, now };
      return inSlices(chunksOf(changes, USERS_AT_ONCE), async (some) =>
        this.records.announceAll(context, await this.records.writeAll(context, some, cause)),
      );
    });
  }

  private async share(tx: Transaction, contacts: Pick<Contact, 'userId' | 'machineId'>[]): Promise<void> {
    await inSlices(chunksOf(contacts, USERS_AT_ONCE), async (some) => {
      const known = await contactsOf(tx, distinct(some.map(({ userId }) => userId)));
      const keys = new Set(known.map(({ userId, machineId }) => pairKey(machineId, userId)));
      await tx.insertAll(
        Contact,
        some.filter(({ userId, machineId }) => !keys.has(pairKey(machineId, userId))),
      );
    });
  }
}
