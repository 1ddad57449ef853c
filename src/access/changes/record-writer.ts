import { Injectable } from '@nestjs/common';
import type { AuditState, PermissionPush } from '../../generated/models.js';
import { Settings } from '../../platform/config/settings.js';
import { Outbox } from '../../platform/outbox/outbox.js';
import { chunksOf } from '../../platform/values/collections.js';
import { inSlices } from '../../platform/values/slices.js';
import type { Instant } from '../../platform/values/time-zone.js';
import { liftDemotions, storeDemotion } from '../demotions.js';
import { mayHaveUserPass } from '../passcode-lead.js';
import {
  hasManagerRecord,
  type HeldRecord,
  NO_ACCESS,
  type RecordChange,
  revoked,
  sameTerms,
  type Standing,
  type Terms,
  withoutHolds,
} from '../standing.js';
import { pushedTerms, type SentTerms, shownTerms } from '../terms.js';
import { AccessChanges, type Cause } from './access-changes.js';
import type { ChangeContext } from './context.js';
import { Journal, type JournalEntry } from './journal.js';
import { saveRecords } from './record-rows.js';

/** A change to many users is written in parts of this size, so that other requests get in between. */
export const USERS_AT_ONCE = 100;

const stateOf = (record: HeldRecord): AuditState => ({
  PermissionId: record.id,
  ...shownTerms(record),
  Additive: record.additive,
  ...(record.groupId !== null && { GroupId: record.groupId }),
  ...(record.givenUp && { GivenUp: true }),
});

/** A change to a record's other columns is stored, and nobody is told of it. */
const looksSame = (a: HeldRecord, b: HeldRecord): boolean =>
  sameTerms(a, b) && a.additive === b.additive && a.givenUp === b.givenUp;

/** Each record that is new or differs, beside what it was. */
const differences = ({ before, after }: RecordChange): { old?: HeldRecord; record: HeldRecord }[] =>
  after.records
    .map((record, index) => ({ old: before.records[index], record }))
    .filter(({ old, record }) => !old || !looksSame(record, old));

export const changesAnything = (change: RecordChange): boolean => differences(change).length > 0;

const auditOf = (change: RecordChange): JournalEntry[] =>
  differences(change).map(({ old, record }) => ({
    action: old ? 'permission.changed' : 'permission.granted',
    userId: change.after.userId,
    before: old && stateOf(old),
    after: stateOf(record),
  }));

/** Writes records, with their audit entries, and tells the watchers. It does not ask whether the change is allowed. */
@Injectable()
export class RecordWriter {
  constructor(
    private readonly settings: Settings,
    private readonly journal: Journal,
    private readonly accessChanges: AccessChanges,
    private readonly outbox: Outbox,
  ) {}

  /** Returns the standing as it was saved, in which a new record has its id. */
  async write(context: ChangeContext, change: RecordChange, cause: Cause): Promise<Standing> {
    return (await this.writeAll(context, [change], cause))[0]?.after ?? change.after;
  }

  /** For several users at one machine, in as many statements as one takes. */
  async writeAll(context: ChangeContext, changes: RecordChange[], cause: Cause): Promise<RecordChange[]> {
    const lifted = cause === 'group' ? changes : await liftDemotions(context, changes);
    const saved = await saveRecords(context, lifted, typeof cause === 'object' ? cause.applicationId : null);
    // All rows are saved before anyone is told, so that a manager who is dropped here hears nothing more.
    const real = saved.filter(changesAnything);
    if (real.length > 0) {
      await this.journal.recordAll(context, real.flatMap(auditOf));
      await this.accessChanges.publish(context, { kind: 'records', changes: real, cause });
    }
    return saved;
  }

  /** Drops every record of these users to level 5, and tells those who had more. */
  async revoke(context: ChangeContext, targets: Standing[], { byTransfer = false } = {}): Promise<void> {
    // Managers come first, or those in a later part would hear of the earlier parts.
    const managersFirst = targets.toSorted(
      (a, b) => Number(hasManagerRecord(b)) - Number(hasManagerRecord(a)),
    );
    await inSlices(chunksOf(managersFirst, USERS_AT_ONCE), async (some) => {
      const changes = some.map((before) => ({ before, after: revoked(before) }));
      const userIds = some.map(({ userId }) => userId);
      await this.writeAll(context, changes, 'manager');
      await storeDemotion(context, userIds, NO_ACCESS, byTransfer);
      await this.accessChanges.publish(context, { kind: 'revocation', userIds });
      await this.announceNoAccess(context, some);
    });
  }

  /** Tells each user of each record that is new or differs. */
  announceAll({ tx, machine, now }: ChangeContext, changes: RecordChange[]): Promise<void> {
    const pushes = changes.flatMap((change) =>
      differences(change).map(({ old, record }) => ({
        userId: change.after.userId,
        push: {
          Action: old ? 'updateUserPermission' : 'addUserPermission',
          ...pushedTerms(record, machine, {}),
          DropPasscode: this.dropsPasscode(change, record, now),
        } as const,
      })),
    );
    return this.outbox.pushEach(tx, pushes, { machineId: machine.id });
  }

  announce(
    { tx, machine, now }: ChangeContext,
    change: RecordChange,
    Action: PermissionPush['Action'],
    terms: Terms,
    sent: SentTerms = {},
  ): Promise<void> {
    const DropPasscode = this.dropsPasscode(change, terms, now);
    const push = { Action, ...pushedTerms(terms, machine, sent), DropPasscode };
    return this.outbox.push(tx, [change.after.userId], push, { machineId: machine.id });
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
      return [{ userId, push: { Action: 'updateUserPermission', ...terms, DropPasscode: true } as const }];
    });
    await this.outbox.pushEach(tx, pushes, links);
  }

  /**
   * True if the change takes the passcode away. The grant of a key that starts later takes nothing away:
   * a phone may read that push days afterwards, and must not then forget the passcode that it has fetched.
   */
  private dropsPasscode({ before, after }: RecordChange, terms: Terms, now: Instant): true | undefined {
    const hasPasscode = (standing: Standing): boolean =>
      mayHaveUserPass(standing, now, this.settings.passcodeLeadMs);
    const loses = (was: Standing, is: Standing): boolean =>
      (terms.level >= NO_ACCESS || hasPasscode(was)) && !hasPasscode(is);
    // During a hold the server gives no passcode, but a phone may still keep one for the time after it.
    return loses(before, after) || loses(withoutHolds(before), withoutHolds(after)) || undefined;
  }
}
