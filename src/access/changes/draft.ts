import { isDeepStrictEqual } from 'node:util';
import type { SkippedMember } from '../../generated/models.js';
import type { Contact } from '../../platform/database/entities/contact.js';
import type { Transaction } from '../../platform/database/queries.js';
import { refusalOf } from '../../platform/errors/refusal.js';
import type { Lookup } from '../../platform/values/lookup.js';
import type { Instant } from '../../platform/values/time-zone.js';
import type { Demotion, DemotionsOf } from '../demotions.js';
import { assertMayChange, assertMayManage } from '../grant-rules.js';
import { hasEnded } from '../in-force.js';
import {
  byMachine,
  type HeldRecord,
  NO_ACCESS,
  pairKey,
  type RecordChange,
  type Standing,
} from '../standing.js';
import type { Note } from './journal.js';

/** One manager's changes to many users' records, judged one by one in memory and then written together. */
export class Draft {
  readonly skipped: SkippedMember[] = [];
  readonly changes = new Map<string, RecordChange>();
  readonly notes: Note[] = [];
  readonly contacts = new Map<string, Pick<Contact, 'userId' | 'machineId'>>();
  private readonly actors: Lookup<Standing>;
  private readonly stored: Map<string, Standing>;

  /** `actors` are the manager's standings at the locked machines, and `holders` those of the users there. */
  constructor(
    readonly tx: Transaction,
    readonly actorId: number,
    readonly now: Instant,
    actors: Standing[],
    holders: Standing[],
    private readonly storedDemotions: DemotionsOf,
  ) {
    this.actors = byMachine(actors);
    this.stored = new Map(holders.map((holder) => [pairKey(holder.machine.id, holder.userId), holder]));
  }

  actorAt(machineId: number): Standing {
    return this.actors.get(machineId);
  }

  /** The user's standing at a machine, with the draft's changes so far. */
  of(machineId: number, userId: number): Standing {
    const key = pairKey(machineId, userId);
    return (
      this.changes.get(key)?.after ??
      this.stored.get(key) ?? { userId, machine: this.actorAt(machineId).machine, records: [] }
    );
  }

  /** The same user and machine, with the draft's later changes. */
  latest({ machine, userId }: Standing): Standing {
    return this.of(machine.id, userId);
  }

  demotionsOf(target: Standing): Demotion[] {
    return this.storedDemotions(target, this.now);
  }

  /** False, and noted in `skipped`, if the manager must leave this user alone at this machine. */
  mayTouch(target: Standing): boolean {
    const actor = this.actorAt(target.machine.id);
    const refusal = refusalOf(() => assertMayManage(actor, target, this.now));
    if (refusal) this.skip(target, refusal.code);
    return !refusal;
  }

  skip({ userId, machine }: Standing, ErrorCode: SkippedMember['ErrorCode']): void {
    this.skipped.push({ UserId: userId, Mac: machine.mac, ErrorCode });
  }

  /** Refuses unless the manager could make this change by writing a record of `level`. */
  change(after: Standing, level: number): void {
    assertMayChange(this.actorAt(after.machine.id), this.latest(after), after, level, this.now);
    this.put(after);
  }

  /** Returns false if the record has these values already. */
  edit(target: Standing, record: HeldRecord, values: Partial<HeldRecord>): boolean {
    const edited = { ...record, ...values };
    if (isDeepStrictEqual(edited, record)) return false;
    // Whoever may manage the user may end a record, whatever its level.
    const level = hasEnded(edited, this.now) ? NO_ACCESS : edited.level;
    this.change(this.replaced(target, record, edited), level);
    return true;
  }

  /** Changes only what is remembered of a record. That gives and takes nothing, so it needs no permission. */
  remember(target: Standing, record: HeldRecord, byHand: HeldRecord['byHand']): void {
    if (byHand !== record.byHand) this.put(this.replaced(target, record, { ...record, byHand }));
  }

  /** See `shareContact`. */
  share({ userId, machine }: Standing): void {
    this.contacts.set(pairKey(machine.id, userId), { userId, machineId: machine.id });
  }

  private replaced(target: Standing, old: HeldRecord, record: HeldRecord): Standing {
    const current = this.latest(target);
    return { ...current, records: current.records.map((each) => (each === old ? record : each)) };
  }

  private put(after: Standing): void {
    const key = pairKey(after.machine.id, after.userId);
    const before = this.changes.get(key)?.before ?? this.latest(after);
    this.changes.set(key, { before, after });
  }
}
