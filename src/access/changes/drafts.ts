import { Injectable } from '@nestjs/common';
import { Contact } from '../../platform/database/entities/contact.js';
import type { Transaction } from '../../platform/database/session.js';
import { chunksOf, distinct, groupBy } from '../../platform/values/collections.js';
import { inSlices } from '../../platform/values/slices.js';
import type { Instant } from '../../platform/values/time-zone.js';
import { contactsOf } from '../people.js';
import { pairKey, type Standing } from '../standing.js';
import { Standings } from '../standings.js';
import { Draft } from './draft.js';
import { Journal } from './journal.js';
import { type Cause, RecordWriter } from './record-writer.js';

/** So that no step keeps other requests waiting for long. */
const CHANGES_AT_ONCE = 100;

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
    const holders = await this.standings.ofUsersAt(
      tx,
      actors.map(({ machine }) => machine),
      distinct(userIds),
    );
    return new Draft(tx, actorId, now, actors, holders);
  }

  async save(draft: Draft, cause: Cause): Promise<void> {
    const { tx, actorId, now } = draft;
    await this.share(tx, [...draft.contacts.values()]);
    const changes = groupBy(draft.changes.values(), ({ after }) => after.machine.id);
    const notes = groupBy(draft.notes, ({ machineId }) => machineId);
    await inSlices(distinct([...notes.keys(), ...changes.keys()]), async (machineId) => {
      const context = { tx, machine: draft.actorAt(machineId).machine, actorId, now };
      await this.journal.recordAll(context, notes.get(machineId) ?? []);
      await inSlices(chunksOf(changes.get(machineId) ?? [], CHANGES_AT_ONCE), async (some) =>
        this.records.announceAll(context, await this.records.writeAll(context, some, cause)),
      );
    });
  }

  private async share(tx: Transaction, contacts: Pick<Contact, 'userId' | 'machineId'>[]): Promise<void> {
    await inSlices(chunksOf(contacts, CHANGES_AT_ONCE), async (some) => {
      const known = await contactsOf(tx, distinct(some.map(({ userId }) => userId)));
      const keys = new Set(known.map(({ userId, machineId }) => pairKey(machineId, userId)));
      await tx.insertAll(
        Contact,
        some.filter(({ userId, machineId }) => !keys.has(pairKey(machineId, userId))),
      );
    });
  }
}
