import type { LogSource } from '../generated/models.js';
import type { LogEntry } from '../platform/database/entities/log-entry.js';
import type { User } from '../platform/database/entities/user.js';
import type { Reader } from '../platform/database/queries.js';
import { distinct } from '../platform/values/collections.js';

type Reported = Pick<LogEntry, 'reportedBy'>;

export const sourceOf = ({ source, reportedBy }: Pick<LogEntry, 'source' | 'reportedBy'>): LogSource =>
  source ?? (reportedBy === null ? 'phone' : 'manager');

/** Finds the name of the manager who logged an entry for its user. Undefined for the user's own report. */
export async function reporterNames(
  db: Reader,
  entries: Reported[],
): Promise<(entry: Reported) => string | undefined> {
  const ids = distinct(entries.flatMap(({ reportedBy }) => reportedBy ?? []));
  const sql = 'SELECT id, name FROM users WHERE id IN (?)';
  const users = ids.length === 0 ? [] : await db.rows<Pick<User, 'id' | 'name'>>(sql, ids);
  const names = new Map<number | null, string>(users.map(({ id, name }) => [id, name]));
  return ({ reportedBy }) => names.get(reportedBy);
}
