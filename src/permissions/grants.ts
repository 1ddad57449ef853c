import { Injectable } from '@nestjs/common';
import type { Caller } from '../access/caller.js';
import type { ChangeContext } from '../access/changes/context.js';
import { RecordWriter } from '../access/changes/record-writer.js';
import { levelAllowed, loadDemotions, storeDemotion } from '../access/demotions.js';
import { assertMayChange } from '../access/grant-rules.js';
import { hasEnded, strongestUnended } from '../access/in-force.js';
import { assertWithinOwnAccess } from '../access/own-end.js';
import {
  NO_ACCESS,
  openTerms,
  type RecordChange,
  sameTerms,
  type Standing,
  type Terms,
  withRecord,
} from '../access/standing.js';
import { Targets } from '../access/targets.js';
import { readTerms } from '../access/terms.js';
import { echoedRecord } from '../applications/echo.js';
import type { Grant, PermissionEdit } from '../generated/requests.js';
import type { Transaction } from '../platform/database/queries.js';
import { refuse } from '../platform/errors/refuse.js';
import type { Instant } from '../platform/values/time-zone.js';
import { HandEdits } from './groups/by-hand.js';
import { InvitationWatcher } from './invitations/invitation-watcher.js';
import { EDIT_PATH, planEdit } from './plan-edit.js';

export interface ManagedChange extends RecordChange {
  actor: Standing;
}

function repeatsNewest({ records }: Standing, terms: Terms, additive: boolean): boolean {
  const newest = records.at(-1);
  return (
    newest?.additive === additive && newest.groupId === null && !newest.givenUp && sameTerms(newest, terms)
  );
}

/** The level to which an edit that names `level` demotes the user. Undefined if it does not. */
function demotionBy(level: number, { before, after }: RecordChange, now: Instant): number | undefined {
  const lowered = before.records.filter((old, index) => {
    const record = after.records[index] ?? old;
    const isGivenUpRevoked = level === NO_ACCESS && old.givenUp && !record.givenUp;
    return (old.level < level || isGivenUpRevoked) && record.level >= level;
  });
  if (lowered.length === 0) return undefined;
  // What a group or a sheet gave must stay lowered, whatever else the user holds.
  if (lowered.some(({ memberId, imported }) => memberId !== null || imported)) return level;
  const left = strongestUnended(after.records, now);
  if (left >= level) return level;
  return left > strongestUnended(before.records, now) ? left : undefined;
}

/** A manager adding or editing someone's record. */
@Injectable()
export class Grants {
  constructor(
    private readonly targets: Targets,
    private readonly records: RecordWriter,
    private readonly invitations: InvitationWatcher,
  ) {}

  /** Whether it asks for level 5 or 6, of a user whom the caller may manage. */
  async isRevocation(caller: Caller, sent: Grant | PermissionEdit): Promise<boolean> {
    return (sent.Permission ?? 0) >= NO_ACCESS && (await this.targets.mayManage(caller, [sent], sent));
  }

  /** `isSurelyNew` is true under an Idempotency-Key, which tells a retry from a second grant by itself. */
  async grant(tx: Transaction, caller: Caller, sent: Grant, isSurelyNew: boolean): Promise<ManagedChange> {
    const { context, actor, before, holdsPass } = await this.targets.open(tx, caller, sent.Mac, sent);
    const { userId } = before;
    if (holdsPass && sent.Permission < NO_ACCESS) throw refuse.passHolder(userId);
    const terms = readTerms(sent, openTerms(sent.Permission), context.machine.timeZone, 'UserList');
    const { Additive: additive = false } = sent;
    if (additive && terms.level >= NO_ACCESS) throw refuse.invalid('UserList.Additive', 'needsAccessLevel');
    const unchanged = { actor, before, after: before };

    const echoed = isSurelyNew || additive ? null : await echoedRecord(context, userId, terms);
    if (echoed) {
      // Approval sends no such push, and the old apps act on it.
      await this.records.announce(context, unchanged, 'addUserPermission', echoed, sent);
      return unchanged;
    }
    const handEdits = await HandEdits.of(tx, before);
    const hidesStronger = strongestUnended(handEdits.reopened(before).records, context.now) < terms.level;
    const demotes = !additive && (terms.level >= NO_ACCESS || hidesStronger);
    const after = withRecord(before, terms, { additive, demotes });
    assertMayChange(actor, before, after, terms.level, context.now);
    // This holds for a retry too, which adds no record: revoking again bars the invitations made since.
    if (terms.level >= NO_ACCESS && !hasEnded(terms, context.now))
      await this.invitations.barOlder(context, [userId]);
    if (!isSurelyNew && repeatsNewest(before, terms, additive)) return unchanged;
    const saved = await this.write(context, { actor, before, after }, handEdits);
    await this.records.announce(context, { before, after: saved }, 'addUserPermission', terms, sent);
    return { actor, before, after: saved };
  }

  async edit(
    tx: Transaction,
    caller: Caller,
    sent: PermissionEdit,
    isDryRun = false,
  ): Promise<ManagedChange> {
    const { context, actor, before, holdsPass } = await this.targets.open(
      tx,
      caller,
      sent.Mac,
      sent,
      EDIT_PATH,
    );
    const { userId } = before;
    const { machine, now } = context;
    const demotedTo = levelAllowed((await loadDemotions(tx, [machine.id], [userId]))(before, now));
    const handEdits = await HandEdits.of(tx, before);
    const { record, after } = planEdit(before, sent, { demotedTo, handEdits }, now);
    if (holdsPass && (sent.Permission ?? record.level) < NO_ACCESS) throw refuse.passHolder(userId);
    assertMayChange(actor, before, after, sent.Permission ?? record.level, now);
    if (isDryRun) return { actor, before, after };
    await this.write(context, { actor, before, after }, handEdits);
    const level = Math.min(sent.Permission ?? 0, NO_ACCESS);
    if (level === NO_ACCESS) await this.invitations.barOlder(context, [userId]);
    const demotion = demotionBy(level, { before, after }, now);
    if (demotion !== undefined) await storeDemotion(context, [userId], demotion);
    await this.records.announce(context, { before, after }, 'updateUserPermission', record, sent);
    return { actor, before, after };
  }

  /** A record that waits for its machine to come back to a group has ended for now, so its future is judged here. */
  private async write(
    context: ChangeContext,
    change: ManagedChange,
    handEdits: HandEdits,
  ): Promise<Standing> {
    const ifStayed = { before: handEdits.reopened(change.before), after: handEdits.reopened(change.after) };
    if (ifStayed.before !== change.before) {
      assertWithinOwnAccess(change.actor, ifStayed.before, ifStayed.after, context.now);
      await this.invitations.barWhoLost(context, [ifStayed]);
    }
    return this.records.write(context, change, 'manager');
  }
}
