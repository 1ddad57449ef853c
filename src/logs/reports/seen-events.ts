import type { OperationReport } from '../../generated/requests.js';
import type { LogEntry } from '../../platform/database/entities/log-entry.js';
import type { Reader } from '../../platform/database/queries.js';
import { groupBy } from '../../platform/values/collections.js';
import { eventDigestOf } from './entry.js';

/** A report, and whose it is. */
export interface Arrival {
  userId: number;
  report: OperationReport;
}

/** Tells a repeated `EventId`, whether the first is in the log or in the same batch. */
export class SeenEvents {
  private constructor(private readonly keys: Set<string>) {}

  static async among(db: Reader, arrivals: Arrival[]): Promise<SeenEvents> {
    const byUser = [
      ...groupBy(
        arrivals.filter(({ report }) => report.EventId),
        ({ userId }) => userId,
      ),
    ];
    const select = 'SELECT userId, eventDigest FROM log_entries WHERE userId = ? AND eventDigest IN (?)';
    const logged =
      byUser.length === 0
        ? []
        : await db.rows<LogEntry>(
            byUser.map(() => select).join(' UNION ALL '),
            ...byUser.flatMap(([userId, own]) => [
              userId,
              own.flatMap(({ report }) => eventDigestOf(report) ?? []),
            ]),
          );
    return new SeenEvents(new Set(logged.map(({ userId, eventDigest }) => keyOf(userId, eventDigest))));
  }

  has({ userId, report }: Arrival): boolean {
    return this.keys.has(keyOf(userId, eventDigestOf(report)));
  }

  add({ userId, report }: Arrival): void {
    if (report.EventId) this.keys.add(keyOf(userId, eventDigestOf(report)));
  }
}

const keyOf = (userId: number, eventDigest: string | null): string => `${userId} ${eventDigest ?? ''}`;
