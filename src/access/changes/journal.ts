import { Injectable } from '@nestjs/common';
import type { AuditAction, AuditState, WebhookEventType } from '../../generated/models.js';
import { AuditEntry } from '../../platform/database/entities/audit-entry.js';
import { chunksOf } from '../../platform/values/collections.js';
import { inSlices } from '../../platform/values/slices.js';
import type { ChangeContext } from './context.js';
import { WebhookEvents } from './webhook-events.js';

const ENTRIES_AT_ONCE = 200;

const EVENT_OF: Record<AuditAction, WebhookEventType | null> = {
  'machine.added': null,
  'machine.changed': 'machine.changed',
  'machine.deleted': 'machine.deleted',
  'machine.transferred': 'machine.changed',
  'permission.granted': 'permission.granted',
  'permission.changed': 'permission.changed',
  'application.created': 'application.created',
  'application.decided': 'application.decided',
  'invitation.created': null,
  'invitation.revoked': null,
  'invitation.accepted': null,
  'credit.adjusted': 'credit.adjusted',
};

interface Change {
  /** Whose access it concerns. */
  userId?: number;
  before?: AuditState;
  after?: AuditState;
}

export type JournalEntry = Change & { action: AuditAction };

/** Tells the audit log and the webhooks of a change, in its own transaction. */
@Injectable()
export class Journal {
  constructor(private readonly events: WebhookEvents) {}

  record(context: ChangeContext, action: AuditAction, change: Change): Promise<void> {
    return this.recordAll(context, [{ action, ...change }]);
  }

  recordAll(context: ChangeContext, entries: JournalEntry[]): Promise<void> {
    return inSlices(chunksOf(entries, ENTRIES_AT_ONCE), (some) => this.recordSome(context, some));
  }

  private async recordSome(context: ChangeContext, entries: JournalEntry[]): Promise<void> {
    const { tx, machine, actorId, now } = context;
    await tx.insertAll(
      AuditEntry,
      entries.map(({ action, userId, before, after }) => ({
        machineId: machine.id,
        actorId,
        userId: userId ?? null,
        action,
        createdAt: now,
        stateBefore: before ? JSON.stringify(before) : null,
        stateAfter: after ? JSON.stringify(after) : null,
      })),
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
}
