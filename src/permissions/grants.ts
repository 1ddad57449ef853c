import { Injectable } from '@nestjs/common';
import type { Caller } from '../access/caller.js';
import { RecordWriter } from '../access/changes/record-writer.js';
import { levelAllowed, loadDemotions, storeDemotion } from '../access/demotions.js';
import { assertMayChange } from '../access/grant-rules.js';
import { hasEnded } from '../access/in-force.js';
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

/** Whether an edit that names `level` takes a stronger level away, or revokes a record that the user gave up. */
function lowersTo(level: number, { before, after }: RecordChange): boolean {
  return before.records.some((old, index) => {
    const record = after.records[index] ?? old;
    const wasStronger = old.level < level || (level === NO_ACCESS && old.givenUp && !record.givenUp);
    return wasStronger && record.level >= level;
  });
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
    const { context, actor, before } = await this.targets.open(tx, caller, sent.Mac, sent);
    const { userId } = before;
    const terms = readTerms(sent, openTerms(sent.Permission), context.machine.timeZone, 'UserList');
    const { Additive: additive = false } = sent;
    if (additive && terms.level >= NO_ACCESS) throw refuse.invalid('UserList.Additive', 'needsAccessLevel');
    const unchanged = { actor, before, after: before };

    const echoed = isSurelyNew || additive ? null : await echoedRecord(context, userId, terms);
    if (echoed) {
      // Approval sends no such push, and the old apps act on it.
      await this.records.announce(context, userId, 'addUserPermission', echoed, sent);
      return unchanged;
    }
    const hidesStronger = before.records.some(
      (record) => record.level < terms.level && !hasEnded(record, context.now),
    );
    const demotes = !additive && (terms.level >= NO_ACCESS || hidesStronger);
    const after = withRecord(before, terms, { additive, demotes });
    assertMayChange(actor, before, after, terms.level, context.now);
    // This holds for a retry too, which adds no record: revoking again bars the invitations made since.
    if (terms.level >= NO_ACCESS && !hasEnded(terms, context.now))
      await this.invitations.bar(context, [userId]);
    if (!isSurelyNew && repeatsNewest(before, terms, additive)) return unchanged;
    const saved = await this.records.write(context, { before, after }, 'manager');
    await this.records.announce(context, userId, 'addUserPermission', terms, sent);
    return { actor, before, after: saved };
  }

  async edit(tx: Transaction, caller: Caller, sent: PermissionEdit): Promise<ManagedChange> {
    const { context, actor, before } = await this.targets.open(tx, caller, sent.Mac, sent, EDIT_PATH);
    const { userId } = before;
    const { machine, now } = context;
    const demotedTo = levelAllowed((await loadDemotions(tx, [machine.id], [userId]))(before, now));
    const handEdits = await HandEdits.of(tx, before);
    const { record, after } = planEdit(before, sent, { demotedTo, handEdits }, now);
    assertMayChange(actor, before, after, sent.Permission ?? record.level, now);
    const reopened = handEdits.reopened(before);
    if (reopened !== before) assertWithinOwnAccess(actor, reopened, handEdits.reopened(after), now);

    await this.records.write(context, { before, after }, 'manager');
    const level = Math.min(sent.Permission ?? 0, NO_ACCESS);
    if (level === NO_ACCESS) await this.invitations.bar(context, [userId]);
    if (lowersTo(level, { before, after })) await storeDemotion(context, [userId], level);
    await this.records.announce(context, userId, 'updateUserPermission', record, sent);
    return { actor, before, after };
  }
}
