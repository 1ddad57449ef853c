import { Injectable } from '@nestjs/common';
import { callerIfUser } from '../../access/caller.js';
import { type AccessChange, AccessChanges } from '../../access/changes/access-changes.js';
import type { ChangeContext } from '../../access/changes/context.js';
import { Settings } from '../../platform/config/settings.js';
import { Notice } from '../../platform/database/entities/notice.js';
import type { Reader, Transaction } from '../../platform/database/queries.js';
import type { Letter } from '../../platform/outbox/letter.js';
import { type AddressedPush, LIFETIMES, type Links, Outbox } from '../../platform/outbox/outbox.js';
import { SecretBox } from '../../platform/secrets/secret-box.js';
import { randomHex } from '../../platform/secrets/tokens.js';
import { SECOND } from '../../platform/values/duration.js';
import { bareEmail } from '../../platform/values/email.js';
import { type AlertKind, asksSomething, letterOf, NO_NAMES, type Recipient } from './letters.js';

/** A notice waits this long for the others that the same action causes. */
const GATHERING = 2 * SECOND;

/** Whoever made such a change has the new digits in front of them. */
const NO_NEWS_TO_ACTOR = ['passcodeChanged', 'pinChanged'];

/** Notes what a user is to be mailed, in the transaction of the change. `NoticeMailer` writes the mails. */
@Injectable()
export class Notices {
  constructor(
    private readonly settings: Settings,
    private readonly secrets: SecretBox,
    private readonly outbox: Outbox,
    changes: AccessChanges,
  ) {
    outbox.mailPushes = (...pushed) => this.addPushes(...pushed);
    changes.register('mails', (context, change) => this.follow(context, change));
  }

  /** Undefined if the user has no verified address, or the server mails no notices. */
  async recipient(db: Reader, userId: number): Promise<Recipient | undefined> {
    if (!this.settings.sendsNotices) return undefined;
    const found = await db.row<Recipient>(
      `SELECT u.email AS \`to\`, COALESCE(c.mailLanguage, c.language) AS language
       FROM users u JOIN credentials c ON c.userId = u.id WHERE u.id = ? AND u.emailVerified = 1`,
      userId,
    );
    return found && { ...found, to: bareEmail(found.to) };
  }

  /** For something that someone with the user's password might have done. */
  async alert(
    tx: Transaction,
    userId: number,
    kind: AlertKind,
    about: Partial<Pick<Notice, 'machineId' | 'aboutUserId' | 'detail'>> = {},
  ): Promise<void> {
    if (!(await this.recipient(tx, userId))) return;
    await tx.insert(Notice, {
      userId,
      kind,
      isAlert: true,
      detail: '',
      ...about,
      dueAt: Date.now() + GATHERING,
    });
  }

  /** For an address that is about to be removed, so that no later mail could reach it. */
  async alertAtOnce(tx: Transaction, userId: number, kind: AlertKind): Promise<void> {
    const recipient = await this.recipient(tx, userId);
    if (recipient) await this.mailAtOnce(tx, recipient, kind);
  }

  mailAtOnce(tx: Transaction, recipient: Recipient, kind: AlertKind): Promise<void> {
    const letter = letterOf(recipient, [{ ...NO_NAMES, kind }], this.settings.publicUrl ?? '');
    return this.post(tx, letter, `mail:${randomHex(8)}`);
  }

  post(tx: Transaction, letter: Letter, lane: string, aboutUserId?: number): Promise<void> {
    const payload = this.secrets.seal(JSON.stringify(letter));
    return this.outbox.add(tx, {
      channel: 'email',
      lane,
      payload,
      aboutUserId,
      expiresAt: Date.now() + LIFETIMES.push,
    });
  }

  private async addPushes(
    tx: Transaction,
    pushes: AddressedPush[],
    { machineId, aboutUserId }: Links,
  ): Promise<void> {
    if (!this.settings.sendsNotices) return;
    const dueAt = Date.now() + GATHERING;
    const notices = pushes
      .filter(({ push }) => asksSomething(push.Action))
      .filter(({ userId, push }) => !(NO_NEWS_TO_ACTOR.includes(push.Action) && callerIfUser(tx, userId)))
      .map(({ userId, push }) => ({
        userId,
        kind: push.Action,
        isAlert: false,
        machineId,
        aboutUserId,
        detail: '',
        dueAt,
      }));
    await tx.insertAll(Notice, notices);
  }

  private async follow({ tx, machine }: ChangeContext, change: AccessChange): Promise<void> {
    const { id: machineId, ownerId } = machine;
    if (change.kind === 'deletion' && ownerId !== null)
      await this.alert(tx, ownerId, 'machineDeleted', { machineId });
    if (change.kind !== 'machine') return;
    const formerOwnerId = change.before.ownerId;
    if (formerOwnerId !== null && formerOwnerId !== ownerId)
      await this.alert(tx, formerOwnerId, 'machineTransferred', { machineId, aboutUserId: ownerId });
  }
}
