import { isDeepStrictEqual } from 'node:util';
import { Injectable } from '@nestjs/common';
import type { AuditState, PermissionPush } from '../../generated/models.js';
import { PermissionRecord } from '../../platform/database/entities/permission-record.js';
import { Outbox } from '../../platform/outbox/outbox.js';
import type { Instant } from '../../platform/values/time-zone.js';
import { hasCredit } from '../in-force.js';
import { type HeldRecord, NO_ACCESS, revoked, type Standing, type Terms, UNSAVED } from '../standing.js';
import { pushedTerms, type SentTerms, shownTerms } from '../terms.js';
import { addsAccess } from '../timeline.js';
import type { ChangeContext } from './context.js';
import { InvitationWatch } from './invitation-watch.js';
import { Journal } from './journal.js';
import { PasscodeWatch } from './passcode-watch.js';

/** One user's standing as it is, and as it is to be: the same records in the same order, then any new ones. */
export interface RecordChange {
  before: Standing;
  after: Standing;
}

/** Who wants a change: a manager or the operator, the user, or both through an approved application. */
export type Cause = 'manager' | 'user' | { applicationId: number };

const stateOf = (record: HeldRecord): AuditState => ({
  PermissionId: record.id,
  ...shownTerms(record),
  Additive: record.additive,
  ...(record.givenUp && { GivenUp: true }),
});

export const changesAnything = ({ before, after }: RecordChange): boolean =>
  !isDeepStrictEqual(before.records, after.records);

const takesAccessAway = ({ before, after }: RecordChange, now: Instant): boolean =>
  (hasCredit(before, now) && !hasCredit(after, now)) || addsAccess(after, before, now);

/**
 * The only writer of a record's terms, so no change can miss the audit log, the webhooks, the
 * invitations or the passcode watch. It does not ask whether the change is allowed.
 */
@Injectable()
export class RecordWriter {
  constructor(
    private readonly journal: Journal,
    private readonly invitations: InvitationWatch,
    private readonly passcodes: PasscodeWatch,
    private readonly outbox: Outbox,
  ) {}

  /** Returns the standing as it was saved, in which a new record has its id. */
  async write(context: ChangeContext, change: RecordChange, cause: Cause): Promise<Standing> {
    const saved = await this.save(context, change, cause);
    await this.followUp(context, [saved], cause);
    return saved.after;
  }

  /** Drops every record of these users to level 5, and tells those who had more. */
  async revoke(context: ChangeContext, targets: Standing[]): Promise<void> {
    const changes: RecordChange[] = [];
    for (const before of targets) {
      changes.push(await this.save(context, { before, after: revoked(before) }, 'manager'));
      await this.invitations.noteRevocation(context, before.userId);
    }
    await this.followUp(context, changes, 'manager');
    await this.announceNoAccess(context, targets);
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

  /** Tells each of these users who has a level below 5 that it is 5 now. */
  async announceNoAccess(
    { tx, machine }: ChangeContext,
    standings: Standing[],
    { isDeleted = false } = {},
  ): Promise<void> {
    // A deleted machine's messages are not listed, and the one that says so must be.
    const links = isDeleted ? {} : { machineId: machine.id };
    for (const { userId, records } of standings) {
      const newest = records.at(-1);
      if (!newest || records.every(({ level }) => level >= NO_ACCESS)) continue;
      const terms = pushedTerms({ ...newest, level: NO_ACCESS }, machine, {});
      await this.outbox.push(tx, [userId], { Action: 'updateUserPermission', ...terms }, links);
    }
  }

  private async save(
    { tx, machine }: ChangeContext,
    { before, after }: RecordChange,
    cause: Cause,
  ): Promise<RecordChange> {
    const records: HeldRecord[] = [];
    for (const [index, record] of after.records.entries()) {
      const { id, ...columns } = record;
      if (id === UNSAVED) {
        const links = {
          userId: after.userId,
          machineId: machine.id,
          ...(typeof cause === 'object' && cause),
        };
        records.push({ ...record, id: await tx.insert(PermissionRecord, { ...columns, ...links }) });
      } else {
        if (!isDeepStrictEqual(record, before.records[index]))
          await tx.orm.update(PermissionRecord, { id }, columns);
        records.push(record);
      }
    }
    return { before, after: { ...after, machine, records } };
  }

  /** All rows are saved before anyone is told, so that a manager who is dropped here hears nothing more. */
  private async followUp(context: ChangeContext, saved: RecordChange[], cause: Cause): Promise<void> {
    const changes = saved.filter(changesAnything);
    if (changes.length === 0) return;
    for (const change of changes) {
      await this.audit(context, change);
      await this.invitations.review(context, change.before, change.after);
      if (cause !== 'manager') continue;
      const { userId } = change.after;
      await this.expectNoEcho(context, userId);
      if (takesAccessAway(change, context.now)) await this.invitations.noteRevocation(context, userId);
    }
    await this.passcodes.review(
      context,
      changes.map(({ after }) => after),
    );
  }

  /** After a manager's own change, a grant that repeats an approved application is meant as a grant. */
  private async expectNoEcho({ tx, machine }: ChangeContext, userId: number): Promise<void> {
    await tx.run(
      'UPDATE applications SET echoUntil = NULL WHERE userId = ? AND machineId = ? AND echoUntil IS NOT NULL',
      userId,
      machine.id,
    );
  }

  private async audit(
    context: ChangeContext,
    { before, after: { userId, records } }: RecordChange,
  ): Promise<void> {
    for (const [index, record] of records.entries()) {
      const old = before.records[index];
      if (isDeepStrictEqual(record, old)) continue;
      const states = { userId, before: old && stateOf(old), after: stateOf(record) };
      await this.journal.record(context, old ? 'permission.changed' : 'permission.granted', states);
    }
  }
}
