import { isDeepStrictEqual } from 'node:util';
import type { SkippedMember } from '../../generated/models.js';
import type { Contact } from '../../platform/database/entities/contact.js';
import type { Transaction } from '../../platform/database/session.js';
import { refusalOf } from '../../platform/errors/refusal.js';
import type { Lookup } from '../../platform/values/lookup.js';
import type { Instant } from '../../platform/values/time-zone.js';
import { assertManager, assertMayChange, assertMayManage } from '../grant-rules.js';
import { byMachine, type HeldRecord, pairKey, type RecordChange, type Standing } from '../standing.js';
import type { JournalEntry } from './journal.js';

/** One manager's changes to many users' records, judged one by one in memory and then written together. */
export class Draft {
  readonly skipped: SkippedMember[] = [];
  readonly changes = new Map<string, RecordChange>();
  readonly notes: (JournalEntry & { machineId: number })[] = [];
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
  ) {
    this.actors = byMachine(actors);
    this.stored = new Map(holders.map((holder) => [pairKey(holder.machine.id, holder.userId), holder]));
  }

  actorAt(machineId: number): Standing {
    return this.actors.get(machineId);
  }

  /** As the draft has it so far. */
  of(machineId: number, userId: number): Standing {
    const key = pairKey(machineId, userId);
    return (
      this.changes.get(key)?.after ??
      this.stored.get(key) ?? { userId, machine: this.actorAt(machineId).machine, records: [] }
    );
  }

  /** False, and noted in `skipped`, if the manager must leave this user alone at this machine. */
  mayTouch(target: Standing): boolean {
    const actor = this.actorAt(target.machine.id);
    assertManager(actor, this.now);
    const refusal = refusalOf(() => assertMayManage(actor, target, this.now));
    if (refusal) this.skip(target, refusal.code);
    return !refusal;
  }

  skip({ userId, machine }: Standing, ErrorCode: SkippedMember['ErrorCode']): void {
    this.skipped.push({ UserId: userId, Mac: machine.mac, ErrorCode });
  }

  /** Refuses unless the manager could make this change by writing a record of `level`. */
  change(after: Standing, level: number): void {
    const { userId, machine } = after;
    const [key, current] = [pairKey(machine.id, userId), this.of(machine.id, userId)];
    assertMayChange(this.actorAt(machine.id), current, after, level, this.now);
    this.changes.set(key, { before: this.changes.get(key)?.before ?? current, after });
  }

  /** Returns false if the record has these values already. */
  edit(
    target: Standing,
    record: HeldRecord,
    values: Partial<HeldRecord>,
    level = values.level ?? record.level,
  ): boolean {
    const edited = { ...record, ...values };
    if (isDeepStrictEqual(edited, record)) return false;
    this.change(
      { ...target, records: target.records.map((each) => (each === record ? edited : each)) },
      level,
    );
    return true;
  }

  /** See `shareContact`. */
  share({ userId, machine }: Standing): void {
    this.contacts.set(pairKey(machine.id, userId), { userId, machineId: machine.id });
  }
}
