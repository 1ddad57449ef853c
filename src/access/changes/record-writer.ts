import { Injectable } from '@nestjs/common';
import type { AuditState, PermissionPush } from '../../generated/models.js';
import { PermissionRecord } from '../../platform/database/entities/permission-record.js';
import { Revocation } from '../../platform/database/entities/revocation.js';
import { Outbox } from '../../platform/outbox/outbox.js';
import {
  type HeldRecord,
  NO_ACCESS,
  type Standing,
  type Terms,
  termsOf,
  withEdits,
  withRecord,
} from '../standing.js';
import { pushedTerms, type SentTerms, shownTerms } from '../terms.js';
import { addsAccess } from '../timeline.js';
import type { ChangeContext } from './context.js';
import { Journal } from './journal.js';
import { PasscodeWatch } from './passcode-watch.js';

export interface Edit {
  target: Standing;
  /** Their records as they are to be. */
  edited: HeldRecord[];
}

const stateOf = (record: HeldRecord): AuditState => ({ PermissionId: record.id, ...shownTerms(record) });

export const sameTerms = (a: Terms, b: Terms): boolean =>
  JSON.stringify(termsOf(a)) === JSON.stringify(termsOf(b));

/**
 * The only writer of a record's terms, so no change can miss the audit log, the webhooks or the
 * passcode watch. It does not ask whether the change is allowed.
 */
@Injectable()
export class RecordWriter {
  constructor(
    private readonly journal: Journal,
    private readonly passcodes: PasscodeWatch,
    private readonly outbox: Outbox,
  ) {}

  /** Returns the new record's id, and the standing that has it. */
  async add(
    context: ChangeContext,
    target: Standing,
    terms: Terms,
    applicationId: number | null = null,
  ): Promise<{ id: number; standing: Standing }> {
    const { userId } = target;
    const id = await context.tx.insert(PermissionRecord, {
      ...termsOf(terms),
      userId,
      machineId: context.machine.id,
      applicationId,
    });
    const standing = withRecord(target, terms, id);
    if (terms.level >= NO_ACCESS) await this.noteRevocation(context, userId);
    await this.journal.record(context, 'permission.granted', {
      userId,
      after: stateOf({ ...terms, id, usesTaken: 0 }),
    });
    await this.passcodes.review(context, [standing]);
    return { id, standing };
  }

  /** All rows are written before anyone is told, so that a manager who is dropped here hears nothing more. */
  async edit(context: ChangeContext, edits: Edit[], applicationId: number | null = null): Promise<void> {
    const changes = edits.flatMap(({ target, edited }) =>
      target.records.flatMap((before) => {
        const after = edited.find(({ id }) => id === before.id);
        return after && !sameTerms(before, after) ? { userId: target.userId, before, after } : [];
      }),
    );
    for (const { after } of changes) {
      await context.tx.orm.update(
        PermissionRecord,
        { id: after.id },
        { ...termsOf(after), usesTaken: after.usesTaken, applicationId },
      );
    }
    for (const { userId, before, after } of changes) {
      await this.journal.record(context, 'permission.changed', {
        userId,
        before: stateOf(before),
        after: stateOf(after),
      });
    }
    for (const { target, edited } of edits) {
      const losesAccess =
        edited.some(({ level }) => level >= NO_ACCESS) ||
        addsAccess(withEdits(target, edited), target, context.now);
      if (losesAccess) await this.noteRevocation(context, target.userId);
    }
    await this.passcodes.review(
      context,
      edits.map(({ target, edited }) => withEdits(target, edited)),
    );
  }

  /** Drops every record of these users to level 5, and tells them. */
  async revoke(context: ChangeContext, targets: Standing[]): Promise<void> {
    const edits = targets
      .filter(({ records }) => records.some(({ level }) => level < NO_ACCESS))
      .map((target) => ({
        target,
        edited: target.records.map((record) => ({ ...record, level: Math.max(record.level, NO_ACCESS) })),
      }));
    await this.edit(context, edits);
    for (const { target, edited } of edits) {
      const newest = edited.at(-1);
      if (newest) await this.announce(context, target.userId, 'updateUserPermission', newest);
    }
  }

  announce(
    { tx, machine }: ChangeContext,
    userId: number,
    Action: PermissionPush['Action'],
    terms: Terms,
    sent: SentTerms = {},
  ): Promise<void> {
    return this.outbox.push(
      tx,
      [userId],
      { Action, ...pushedTerms(terms, machine, sent) },
      { machineId: machine.id },
    );
  }

  /** Keeps the user from coming back through an invitation that exists by now. */
  async noteRevocation({ tx, machine }: ChangeContext, userId: number): Promise<void> {
    const newest = await tx.row<{ id: number | null }>(
      'SELECT MAX(id) AS id FROM invitations WHERE machineId = ?',
      machine.id,
    );
    if (!newest?.id) return;
    await tx.orm.delete(Revocation, { userId, machineId: machine.id });
    await tx.insert(Revocation, { userId, machineId: machine.id, lastInvitationId: newest.id });
  }
}
