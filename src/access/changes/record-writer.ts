import { isDeepStrictEqual } from 'node:util';
import { Injectable } from '@nestjs/common';
import type { AuditState, PermissionPush } from '../../generated/models.js';
import { Outbox } from '../../platform/outbox/outbox.js';
import { flatMapInSlices } from '../../platform/values/slices.js';
import type { Instant } from '../../platform/values/time-zone.js';
import { hasCredit } from '../in-force.js';
import {
  type HeldRecord,
  NO_ACCESS,
  type RecordChange,
  revoked,
  type Standing,
  type Terms,
  WEAKEST_MANAGER,
} from '../standing.js';
import { pushedTerms, type SentTerms, shownTerms } from '../terms.js';
import { addsAccess } from '../timeline.js';
import type { ChangeContext } from './context.js';
import { GroupWatch } from './group-watch.js';
import { InvitationWatch } from './invitation-watch.js';
import { Journal, type JournalEntry } from './journal.js';
import { PasscodeWatch } from './passcode-watch.js';
import { saveRecords } from './record-rows.js';

/**
 * Who wants a change: a manager or the operator, the user, or both through an approved application.
 * `group` is a manager's change too, but leaving a group or losing terms with all of it is no revocation.
 */
export type Cause = 'manager' | 'group' | 'user' | { applicationId: number };

const stateOf = (record: HeldRecord): AuditState => ({
  PermissionId: record.id,
  ...shownTerms(record),
  Additive: record.additive,
  ...(record.groupId !== null && { GroupId: record.groupId }),
  ...(record.givenUp && { GivenUp: true }),
});

/** `memberId` and `levelHeld` only steer later edits, so nobody is told of them. */
const isSame = (record: HeldRecord, old: HeldRecord | undefined): boolean =>
  old !== undefined &&
  (record === old || isDeepStrictEqual({ ...record, memberId: old.memberId, levelHeld: old.levelHeld }, old));

/** Each record that is new or differs, beside what it was. */
export const differences = ({ before, after }: RecordChange): { old?: HeldRecord; record: HeldRecord }[] =>
  after.records
    .map((record, index) => ({ old: before.records[index], record }))
    .filter(({ old, record }) => !isSame(record, old));

export const changesAnything = (change: RecordChange): boolean => differences(change).length > 0;

const auditOf = (change: RecordChange): JournalEntry[] =>
  differences(change).map(({ old, record }) => ({
    action: old ? 'permission.changed' : 'permission.granted',
    userId: change.after.userId,
    before: old && stateOf(old),
    after: stateOf(record),
  }));

const takesAccessAway = ({ before, after }: RecordChange, now: Instant): boolean =>
  (hasCredit(before, now) && !hasCredit(after, now)) || addsAccess(after, before, now);

/**
 * The only writer of a record's terms, so no change can miss the audit log, the webhooks, the
 * groups, the invitations or the passcode watch. It does not ask whether the change is allowed.
 */
@Injectable()
export class RecordWriter {
  constructor(
    private readonly journal: Journal,
    private readonly invitations: InvitationWatch,
    private readonly groups: GroupWatch,
    private readonly passcodes: PasscodeWatch,
    private readonly outbox: Outbox,
  ) {}

  /** Returns the standing as it was saved, in which a new record has its id. */
  async write(context: ChangeContext, change: RecordChange, cause: Cause): Promise<Standing> {
    return (await this.writeAll(context, [change], cause))[0]?.after ?? change.after;
  }

  /** For several users at one machine, in as many statements as one takes. */
  async writeAll(context: ChangeContext, changes: RecordChange[], cause: Cause): Promise<RecordChange[]> {
    const saved = await saveRecords(context, changes, typeof cause === 'object' ? cause.applicationId : null);
    await this.followUp(context, saved.filter(changesAnything), cause);
    return saved;
  }

  /** Drops every record of these users to level 5, and tells those who had more. */
  async revoke(context: ChangeContext, targets: Standing[]): Promise<void> {
    await this.writeAll(
      context,
      targets.map((before) => ({ before, after: revoked(before) })),
      'manager',
    );
    await this.invitations.noteRevocation(context, ...targets.map(({ userId }) => userId));
    await this.announceNoAccess(context, targets);
  }

  /** Tells each user of each record that is new or differs. */
  announceAll({ tx, machine }: ChangeContext, changes: RecordChange[]): Promise<void> {
    const pushes = changes.flatMap((change) =>
      differences(change).map(({ old, record }) => ({
        userId: change.after.userId,
        push: {
          Action: old ? 'updateUserPermission' : 'addUserPermission',
          ...pushedTerms(record, machine, {}),
        } as const,
      })),
    );
    return this.outbox.pushEach(tx, pushes, { machineId: machine.id });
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
    const pushes = standings.flatMap(({ userId, records }) => {
      const newest = records.at(-1);
      if (!newest || records.every(({ level }) => level >= NO_ACCESS)) return [];
      const terms = pushedTerms({ ...newest, level: NO_ACCESS }, machine, {});
      return [{ userId, push: { Action: 'updateUserPermission', ...terms } as const }];
    });
    await this.outbox.pushEach(tx, pushes, links);
  }

  /** Ends what the managers among these users have made and could no longer make. */
  async reviewManagers(context: ChangeContext, changes: RecordChange[]): Promise<void> {
    const ofManagers = changes.filter(({ before }) =>
      before.records.some(({ level }) => level <= WEAKEST_MANAGER),
    );
    if (ofManagers.length === 0) return;
    // First, since a group's invitations outlive its loss of one machine.
    await this.groups.review(context, ofManagers);
    await this.invitations.review(context, ofManagers);
  }

  /** All rows are saved before anyone is told, so that a manager who is dropped here hears nothing more. */
  private async followUp(context: ChangeContext, changes: RecordChange[], cause: Cause): Promise<void> {
    if (changes.length === 0) return;
    await this.journal.recordAll(context, changes.flatMap(auditOf));
    await this.reviewManagers(context, changes);
    const userIdsOf = (some: RecordChange[]): number[] => some.map(({ after }) => after.userId);
    if (cause === 'manager' || cause === 'group') await this.expectNoEcho(context, userIdsOf(changes));
    if (cause === 'manager') {
      const weakened = await flatMapInSlices(changes, (change) =>
        takesAccessAway(change, context.now) ? [change] : [],
      );
      await this.invitations.noteRevocation(context, ...userIdsOf(weakened));
    }
    await this.passcodes.review(
      context,
      changes.map(({ after }) => after),
    );
  }

  /** After a manager's own change, a grant that repeats an approved application is meant as a grant. */
  private async expectNoEcho({ tx, machine }: ChangeContext, userIds: number[]): Promise<void> {
    await tx.run(
      'UPDATE applications SET echoUntil = NULL WHERE userId IN (?) AND machineId = ? AND echoUntil IS NOT NULL',
      userIds,
      machine.id,
    );
  }
}
