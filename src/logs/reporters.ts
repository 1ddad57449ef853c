import { namesOf } from '../access/people.js';
import type { LogSource } from '../generated/models.js';
import type { LogEntry } from '../platform/database/entities/log-entry.js';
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
  const names = await namesOf(db, distinct(entries.flatMap(({ reportedBy }) => reportedBy ?? [])));
  return ({ reportedBy }) => (reportedBy === null ? undefined : names.get(reportedBy));
}
