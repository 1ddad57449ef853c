import { Injectable } from '@nestjs/common';
import type { AuditAction, AuditState, WebhookEventType } from '../../generated/models.js';
import { AuditEntry } from '../../platform/database/entities/audit-entry.js';
import { chunksOf } from '../../platform/values/collections.js';
import { inSlices } from '../../platform/values/slices.js';
import { viaOf } from '../account-log.js';
import { callerIfUser } from '../caller.js';
import type { ChangeContext, Occasion } from './context.js';
import { WebhookEvents } from './webhook-events.js';

const ENTRIES_AT_ONCE = 200;

/** The actions that webhooks hear of. */
const EVENT_OF: Partial<Record<AuditAction, WebhookEventType>> = {
  'machine.changed': 'machine.changed',
  'machine.deleted': 'machine.deleted',
  'machine.restored': 'machine.changed',
  'machine.transferred': 'machine.changed',
  'permission.granted': 'permission.granted',
  'permission.changed': 'permission.changed',
  'application.created': 'application.created',
  'application.decided': 'application.decided',
  'credit.adjusted': 'credit.adjusted',
  'hold.created': 'hold.created',
  'hold.ended': 'hold.ended',
};

interface Change {
  /** Whose access it concerns. */
  userId?: number;
  /** Of a deletion or a transfer. They may go on reading this entry. */
  formerOwnerId?: number | null;
  before?: AuditState;
  after?: AuditState;
}

export type JournalEntry = Change & { action: AuditAction };

/** An entry that names its own machine. */
export type Note = JournalEntry & { machineId: number };

/** Tells the audit log and the webhooks of a change, in its own transaction. */
@Injectable()
export class Journal {
  constructor(private readonly events: WebhookEvents) {}

  record(context: ChangeContext, action: AuditAction, change: Change): Promise<void> {
    return this.recordAll(context, [{ action, ...change }]);
  }

  async recordAll(context: ChangeContext, entries: JournalEntry[]): Promise<void> {
    const { machine, actorId } = context;
    await this.note(
      context,
      entries.map((entry) => ({ ...entry, machineId: machine.id })),
    );
    const events = entries.flatMap(({ action, userId, after }) => {
      const type = EVENT_OF[action];
      // A reason is free text, and may name someone.
      return type
        ? [{ type, data: { ...after, Reason: undefined, UserId: userId, ActorId: actorId ?? undefined } }]
        : [];
    });
    if (events.length > 0) await this.events.emit(context, events);
  }

  /** Writes to the audit log alone, for any number of machines. */
  note({ tx, actorId, now }: Occasion, notes: Note[]): Promise<void> {
    const caller = callerIfUser(tx, actorId);
    return inSlices(chunksOf(notes, ENTRIES_AT_ONCE), (some) =>
      tx.insertAll(
        AuditEntry,
        some.map(({ machineId, action, userId, formerOwnerId, before, after }) => ({
          machineId,
          actorId,
          via: caller && viaOf(caller),
          keyName: caller?.keyName,
          userId,
          formerOwnerId,
          action,
          createdAt: now,
          stateBefore: before && JSON.stringify(before),
          stateAfter: after && JSON.stringify(after),
        })),
      ),
    );
  }
}
