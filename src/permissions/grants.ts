import { Injectable } from '@nestjs/common';
import type { Caller } from '../access/caller.js';
import { InvitationWatch } from '../access/changes/invitation-watch.js';
import { RecordWriter } from '../access/changes/record-writer.js';
import { assertMayChange } from '../access/grant-rules.js';
import { hasEnded } from '../access/in-force.js';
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
import type { Transaction } from '../platform/database/session.js';
import { refuse } from '../platform/errors/refuse.js';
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

/** A manager adding or editing someone's record. */
@Injectable()
export class Grants {
  constructor(
    private readonly targets: Targets,
    private readonly records: RecordWriter,
    private readonly invitations: InvitationWatch,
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
    const demotes =
      !additive &&
      terms.level < NO_ACCESS &&
      before.records.some((record) => record.level < terms.level && !hasEnded(record, context.now));
    const after = withRecord(before, terms, { additive, levelHeld: demotes ? terms.level : null });
    assertMayChange(actor, before, after, terms.level, context.now);
    // Also on a retry, which adds no record: revoking again ends the invitations made since.
    if (terms.level >= NO_ACCESS && !hasEnded(terms, context.now))
      await this.invitations.noteRevocation(context, userId);
    if (!isSurelyNew && repeatsNewest(before, terms, additive)) return unchanged;
    const saved = await this.records.write(context, { before, after }, 'manager');
    await this.records.announce(context, userId, 'addUserPermission', terms, sent);
    return { actor, before, after: saved };
  }

  async edit(tx: Transaction, caller: Caller, sent: PermissionEdit): Promise<ManagedChange> {
    const { context, actor, before } = await this.targets.open(tx, caller, sent.Mac, sent, EDIT_PATH);
    const { record, after } = await planEdit(before, sent, context.now);
    assertMayChange(actor, before, after, sent.Permission ?? record.level, context.now);
    if ((sent.Permission ?? 0) >= NO_ACCESS) await this.invitations.noteRevocation(context, before.userId);
    await this.records.write(context, { before, after }, 'manager');
    await this.records.announce(context, before.userId, 'updateUserPermission', record, sent);
    return { actor, before, after };
  }
}
