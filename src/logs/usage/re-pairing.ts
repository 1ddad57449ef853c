// Works out what new reports change, reading only the part of the history that they can reach.
import type { Standing } from '../../access/standing.js';
import { type LogEntry, STOP } from '../../platform/database/entities/log-entry.js';
import type { MeteredUse } from '../../platform/database/entities/metered-use.js';
import type { Plain, Reader } from '../../platform/database/queries.js';
import { DAY } from '../../platform/values/duration.js';
import type { Instant } from '../../platform/values/time-zone.js';
import { sourceOf } from '../reporters.js';
import { isRunning, type PairedUse, pairReadings, type Reading } from './pairing.js';

export interface Account {
  userId: number;
  machineId: number;
}

export const accountOf = ({ userId, machine }: Standing): Account => ({ userId, machineId: machine.id });

export interface RePairing {
  /** Stored uses that `paired` replaces. */
  stored: MeteredUse[];
  paired: (PairedUse & Pick<MeteredUse, 'rated'>)[];
  /** No report before this is left to pair. */
  until: Instant;
}

type Entry = Pick<
  LogEntry,
  'id' | 'action' | 'occurredAt' | 'rateCents' | 'maxUseMinutes' | 'relaySeconds' | 'source' | 'reportedBy'
>;

const ENTRY = 'id, action, occurredAt, rateCents, maxUseMinutes, relaySeconds, source, reportedBy';
const OF_ACCOUNT = 'userId = ? AND machineId = ?';
const FIRST_READ = 16;
/** How far back a use from before the machine had a rate is looked for. */
const LOOK_BACK = 31 * DAY;

const entries = (db: Reader): string => `log_entries ${db.dialect.useIndex('log_entries_time')}`;
const uses = (db: Reader): string => `metered_uses ${db.dialect.useIndex('metered_uses_time')}`;

const readingOf = (entry: Entry): Reading => ({
  id: entry.id,
  isStop: entry.action === STOP,
  at: entry.occurredAt,
  rateCents: entry.rateCents ?? 0,
  maxUseMinutes: entry.maxUseMinutes,
  relaySeconds: entry.relaySeconds,
  isFromPhone: sourceOf(entry) === 'phone',
});

export const useOf = (row: Plain<MeteredUse>): MeteredUse => ({
  ...row,
  stopped: row.stopped === 1,
  rated: row.rated === 1,
  corrected: row.corrected === 1,
});

export function lastUseStartedBy(
  db: Reader,
  { userId, machineId }: Account,
  at: Instant,
): Promise<Plain<MeteredUse> | undefined> {
  return db.row(
    `SELECT * FROM ${uses(db)} WHERE ${OF_ACCOUNT} AND startedAt <= ? ORDER BY startedAt DESC LIMIT 1`,
    userId,
    machineId,
    at,
  );
}

/** Where pairing must begin for an instant: at `from`, after the entry of a use that is under way then. */
interface Beginning {
  lead: Entry[];
  from: Instant;
}

async function beginningFor(db: Reader, account: Account, at: Instant): Promise<Beginning> {
  const last = await lastUseStartedBy(db, account, at);
  if (last) {
    // Whatever lies between its start and `at` changed nothing, or it would have ended sooner.
    const isUnderWay = last.startedAt < at && last.endsAt >= at;
    const lead = isUnderWay
      ? await db.rows<Entry>(`SELECT ${ENTRY} FROM log_entries WHERE id = ?`, last.id)
      : [];
    return { lead, from: at };
  }
  // Entries from before the rate were never paired, and a free use among them may still run.
  const stop = await db.row<Entry>(
    `SELECT occurredAt FROM ${entries(db)} WHERE ${OF_ACCOUNT} AND occurredAt >= ? AND occurredAt < ? AND action = ${STOP}
     ORDER BY occurredAt DESC LIMIT 1`,
    account.userId,
    account.machineId,
    at - LOOK_BACK,
    at,
  );
  return { lead: [], from: stop ? stop.occurredAt + 1 : at - LOOK_BACK };
}

/** Whether a use, free or not, had begun by `at` and not yet ended. */
export async function wasInUse(db: Reader, account: Account, at: Instant): Promise<boolean> {
  const { lead, from } = await beginningFor(db, account, at);
  const read = await db.rows<Entry>(
    `SELECT ${ENTRY} FROM ${entries(db)} WHERE ${OF_ACCOUNT} AND occurredAt >= ? AND occurredAt <= ?`,
    account.userId,
    account.machineId,
    from,
    at,
  );
  const last = pairReadings([...lead, ...read].map(readingOf)).at(-1);
  return last !== undefined && isRunning(last, at);
}

/** Pairs again from just before `at`, up to the first later use that starts where a stored one does: from there on nothing differs. */
export async function rePair(db: Reader, account: Account, at: Instant): Promise<RePairing> {
  const { userId, machineId } = account;
  const { lead, from } = await beginningFor(db, account, at);
  for (let size = FIRST_READ; ; size *= 8) {
    const following = await db.rows<Entry>(
      `SELECT ${ENTRY} FROM ${entries(db)} WHERE ${OF_ACCOUNT} AND occurredAt >= ? ORDER BY occurredAt, action, id LIMIT ${size}`,
      userId,
      machineId,
      from,
    );
    const read = [...lead, ...following];
    const stored = await db.rows<Plain<MeteredUse>>(
      `SELECT * FROM ${uses(db)} WHERE ${OF_ACCOUNT} AND startedAt >= ? AND startedAt <= ? ORDER BY startedAt`,
      userId,
      machineId,
      lead[0]?.occurredAt ?? from,
      read.at(-1)?.occurredAt ?? from,
    );
    const rated = new Set(read.filter(({ rateCents }) => rateCents !== null).map(({ id }) => id));
    const paired = pairReadings(read.map(readingOf)).map((use) => ({ ...use, rated: rated.has(use.id) }));
    const storedIds = new Set(stored.map(({ id }) => id));
    const rejoin = paired.find(({ id, startedAt }) => startedAt > at && storedIds.has(id));
    if (rejoin || following.length < size) {
      const until = rejoin?.startedAt ?? Infinity;
      const isBefore = ({ startedAt }: { startedAt: Instant }): boolean => startedAt < until;
      return { stored: stored.filter(isBefore).map(useOf), paired: paired.filter(isBefore), until };
    }
  }
}
