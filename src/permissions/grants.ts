import { Injectable } from '@nestjs/common';
import type { Caller } from '../access/caller.js';
import { type ChangeContext, contextOf } from '../access/changes/context.js';
import { RecordWriter, sameTerms } from '../access/changes/record-writer.js';
import { assertMayChange, assertMayGrant, assertMayManage } from '../access/grant-rules.js';
import { MachineLists } from '../access/machine-lists.js';
import { lockTarget, shareContact } from '../access/people.js';
import { NO_ACCESS, openTerms, type Standing, type Terms, withEdits } from '../access/standing.js';
import { Standings } from '../access/standings.js';
import { readTerms } from '../access/terms.js';
import type { Grant, PermissionEdit } from '../generated/requests.js';
import { Application } from '../platform/database/entities/application.js';
import { PermissionRecord } from '../platform/database/entities/permission-record.js';
import type { Transaction } from '../platform/database/session.js';
import { EDIT_PATH, planEdit } from './plan-edit.js';

/** A manager adding or editing someone's record. */
@Injectable()
export class Grants {
  constructor(
    private readonly lists: MachineLists,
    private readonly standings: Standings,
    private readonly records: RecordWriter,
  ) {}

  /** `isSurelyNew` is true under an Idempotency-Key, which tells a retry from a second grant by itself. */
  async grant(tx: Transaction, caller: Caller, sent: Grant, isSurelyNew: boolean): Promise<void> {
    const { context, actor, target } = await this.open(tx, caller, sent, 'UserList');
    const terms = readTerms(sent, openTerms(sent.Permission), context.machine.timeZone, 'UserList');
    const newest = target.records.at(-1);
    const followsApproval =
      !isSurelyNew && newest !== undefined && (await this.followsApproval(tx, newest.id, terms));
    if (followsApproval) {
      // Approval sends no such push, and the old apps act on it.
      await this.records.announce(context, target.userId, 'addUserPermission', newest, sent);
      return;
    }
    assertMayGrant(actor, target, terms, context.now);
    if (!isSurelyNew && newest && sameTerms(newest, terms)) {
      // It adds no record, but revoking again also ends the invitations made since.
      if (terms.level >= NO_ACCESS) await this.records.noteRevocation(context, target.userId);
      return;
    }
    await this.records.add(context, target, terms);
    await this.records.announce(context, target.userId, 'addUserPermission', terms, sent);
  }

  async edit(tx: Transaction, caller: Caller, sent: PermissionEdit): Promise<void> {
    const { context, actor, target } = await this.open(tx, caller, sent, EDIT_PATH);
    const { record, weakened } = planEdit(target, sent);
    const edited = [...weakened, record];
    assertMayChange(actor, target, withEdits(target, edited), record.level, context.now);
    await this.records.edit(context, [{ target, edited }]);
    await this.records.announce(context, target.userId, 'updateUserPermission', record, sent);
  }

  private async open(
    tx: Transaction,
    caller: Caller,
    sent: Grant | PermissionEdit,
    path: string,
  ): Promise<{ context: ChangeContext; actor: Standing; target: Standing }> {
    const actor = await this.lists.lockManaged(tx, caller, sent.Mac);
    const context = contextOf(tx, actor);
    const target = await this.standings.of(tx, actor.machine, await lockTarget(tx, sent, path));
    assertMayManage(actor, target, context.now);
    if (sent.Phone !== undefined) await shareContact(tx, target.userId, actor.machine.id);
    return { context, actor, target };
  }

  /** Old apps repeat an approved application as a grant. For a top-up that would add its money twice, and open the window. */
  private async followsApproval(tx: Transaction, recordId: number, terms: Terms): Promise<boolean> {
    const applicationId = (await tx.orm.findOneBy(PermissionRecord, { id: recordId }))?.applicationId;
    const application = applicationId ? await tx.orm.findOneBy(Application, { id: applicationId }) : null;
    return application !== null && sameTerms(application, terms);
  }
}
