import { Injectable } from '@nestjs/common';
import { Settings } from '../../platform/config/settings.js';
import { Database } from '../../platform/database/database.js';
import { Credential } from '../../platform/database/entities/credential.js';
import type { Notice } from '../../platform/database/entities/notice.js';
import type { Plain, Transaction } from '../../platform/database/queries.js';
import { HOUR, MINUTE } from '../../platform/values/duration.js';
import { pause } from '../../platform/values/slices.js';
import type { Instant } from '../../platform/values/time-zone.js';
import { letterOf, type Names } from './letters.js';
import { Notices } from './notices.js';

const SWEEP_BATCH = 50;
const BETWEEN_MAILS = 5 * MINUTE;
/** Alerts do not wait, unless this many have gone out within an hour. */
const PROMPT_ALERTS_AN_HOUR = 12;

/** One user's alerts, or their other notices. Each kind has mails of its own. */
type Queue = Plain<Pick<Notice, 'userId' | 'isAlert'>>;

const OF_QUEUE = 'userId = ? AND isAlert = ?';

const laneOf = ({ userId, isAlert }: Queue): string => `${isAlert ? 'alerts' : 'notices'}:${userId}`;

async function nextMailAt(tx: Transaction, queue: Queue, now: Instant): Promise<Instant> {
  const recent = await tx.row<{ count: number; latest: Instant | null }>(
    `SELECT COUNT(*) AS count, MAX(createdAt) AS latest FROM outbox ${tx.dialect.useIndex('outbox_turn')}
     WHERE lane = ? AND createdAt BETWEEN ? AND ?`,
    laneOf(queue),
    now - HOUR,
    now + MINUTE,
  );
  if (!recent?.latest || (queue.isAlert && recent.count < PROMPT_ALERTS_AN_HOUR)) return now;
  return recent.latest + BETWEEN_MAILS;
}

/** Turns notices into mails. Those that come within five minutes of a mail share the next one. */
@Injectable()
export class NoticeMailer {
  constructor(
    private readonly settings: Settings,
    private readonly database: Database,
    private readonly notices: Notices,
  ) {}

  /** Returns true if more may be waiting. */
  async sweep(): Promise<boolean> {
    // Another worker may have the settings.
    if (!this.settings.sendsNotices) return false;
    const due = await this.database.rows<Queue>(
      `SELECT DISTINCT userId, isAlert FROM notices WHERE dueAt <= ? LIMIT ${SWEEP_BATCH}`,
      Date.now(),
    );
    for (const queue of due) {
      await this.database.write((tx) => this.mail(tx, queue));
      await pause();
    }
    return due.length === SWEEP_BATCH;
  }

  private async mail(tx: Transaction, queue: Queue): Promise<void> {
    const { userId, isAlert } = queue;
    // Of two workers, the second finds nothing.
    const locked = await tx.rows<Notice>(
      `SELECT id FROM notices WHERE ${OF_QUEUE} ${tx.dialect.forUpdate}`,
      userId,
      isAlert,
    );
    const ids = locked.map(({ id }) => id);
    if (ids.length === 0) return;
    const now = Date.now();
    const at = await nextMailAt(tx, queue, now);
    if (at > now) {
      await tx.run('UPDATE notices SET dueAt = ? WHERE id IN (?) AND dueAt < ?', at, ids, at);
      return;
    }
    const lines = await tx.rows<Names & { kind: string }>(
      `SELECT n.kind, COALESCE(m.mac, '') AS mac, COALESCE(m.name, '') AS machine, COALESCE(u.name, n.detail) AS name
       FROM notices n LEFT JOIN machines m ON m.id = n.machineId LEFT JOIN users u ON u.id = n.aboutUserId
       WHERE n.id IN (?) ORDER BY n.id`,
      ids,
    );
    await tx.run('DELETE FROM notices WHERE id IN (?)', ids);
    const recipient = await this.notices.recipient(tx, userId);
    const isWanted = isAlert || (await tx.orm.existsBy(Credential, { userId, notifyByEmail: true }));
    if (recipient && isWanted)
      await this.notices.post(
        tx,
        letterOf(recipient, lines, this.settings.publicUrl ?? ''),
        laneOf(queue),
        userId,
      );
  }
}
