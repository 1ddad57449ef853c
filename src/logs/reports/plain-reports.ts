import { Injectable } from '@nestjs/common';
import { possibleListeners } from '../../access/changes/webhook-events.js';
import { recordInForce } from '../../access/in-force.js';
import { isOneOf } from '../../access/standing-rows.js';
import { type Pair, pairKey, type Standing } from '../../access/standing.js';
import { Standings } from '../../access/standings.js';
import type { ReportStatus } from '../../generated/models.js';
import type { OperationReport } from '../../generated/requests.js';
import { gathered } from '../../platform/database/batched.js';
import { Database } from '../../platform/database/database.js';
import { LogEntry } from '../../platform/database/entities/log-entry.js';
import { Transaction } from '../../platform/database/queries.js';
import { log } from '../../platform/telemetry/log.js';
import { inSlices } from '../../platform/values/slices.js';
import type { Instant } from '../../platform/values/time-zone.js';
import { isMetered } from '../usage/meter.js';
import { entryFor, type NewEntry } from './entry.js';
import { type Arrival, SeenEvents } from './seen-events.js';
import { callsForAlert } from './use-alerts.js';

type Recorded = Exclude<ReportStatus, 'refused'>;

/** SQLite takes an expression no deeper than 1,000. */
const MAX_BATCH = 200;

/** The report's entry, if no hold can bear on it and nothing follows from it: no charge, no use taken and no alert. */
function plainEntry(standing: Standing, report: OperationReport, now: Instant): NewEntry | undefined {
  if (isMetered(standing)) return undefined;
  const entry = entryFor(standing, report, now);
  const isPlain =
    entry.authorized &&
    standing.machine.heldUntil <= entry.occurredAt &&
    recordInForce(standing, entry.occurredAt)?.maxUses === null &&
    !callsForAlert(standing.machine, entry);
  return isPlain ? entry : undefined;
}

/**
 * Those of these pairs whose reports need no more than a row: the user is not new to the managers, and
 * no webhook may listen. It locks the users too, and leaves out one who is in the middle of a change.
 */
function quietPairs(tx: Transaction, pairs: Pair[]): Promise<Pair[]> {
  const [isWanted, values] = isOneOf('c', pairs);
  return tx.rows<Pair>(
    `SELECT c.userId, c.machineId FROM contacts c JOIN credentials cr ON cr.userId = c.userId
      WHERE ${isWanted} AND NOT EXISTS (SELECT 1 ${possibleListeners('c.machineId')}) ${tx.dialect.forShareIfFree}`,
    ...values,
  );
}

/**
 * Most reports change nothing but the log, so those that arrive together share one transaction. It
 * waits for no lock, since one busy machine would hold up all the others.
 */
@Injectable()
export class PlainReports {
  private readonly together = gathered(MAX_BATCH, (arrivals: Arrival[]) =>
    this.database.write((tx) => this.recordAll(tx, arrivals)),
  );

  constructor(
    private readonly database: Database,
    private readonly standings: Standings,
  ) {}

  /** Returns undefined, having changed nothing, if the report needs a transaction of its own. */
  async record(userId: number, report: OperationReport): Promise<Recorded | undefined> {
    try {
      return await this.together({ userId, report });
    } catch (err) {
      // Then the commit may have happened. Any other failure may be one report's, so each tries alone.
      if (this.database.isUnavailable(err)) throw err;
      if (!this.database.isDuplicate(err))
        log.warn({ err }, 'reports failed together, and are tried one by one');
      return undefined;
    }
  }

  private async recordAll(tx: Transaction, arrivals: Arrival[]): Promise<(Recorded | undefined)[]> {
    // A machine that is being changed is left out, so a second key could find another in its place.
    const keyOf = ({ report: { Mac } }: Arrival): string => Mac.formerKey ?? Mac.key;
    const machines = (await this.standings.shareMacKeys(tx, arrivals.map(keyOf))).filter(
      ({ hourlyRateCents }) => hourlyRateCents === 0,
    );
    if (machines.length === 0) return [];
    const idOf = new Map(machines.map(({ macKey, id }) => [macKey, id]));
    const placed = arrivals.flatMap((arrival) => {
      const machineId = idOf.get(keyOf(arrival));
      return machineId === undefined ? [] : { arrival, userId: arrival.userId, machineId };
    });
    const found = await this.standings.ofPairs(tx, machines, await quietPairs(tx, placed));
    const standings = new Map(
      found.map((standing) => [pairKey(standing.machine.id, standing.userId), standing]),
    );
    const seen = await SeenEvents.among(tx, arrivals);
    const now = Date.now();
    const entries: NewEntry[] = [];
    const done = new Map<Arrival, Recorded>();
    await inSlices(placed, ({ arrival, userId, machineId }) => {
      const standing = standings.get(pairKey(machineId, userId));
      const entry = standing && plainEntry(standing, arrival.report, now);
      if (!entry) return;
      const isRepeat = seen.has(arrival);
      if (!isRepeat) entries.push(entry);
      seen.add(arrival);
      done.set(arrival, isRepeat ? 'duplicate' : 'recorded');
    });
    await tx.insertAll(LogEntry, entries);
    return arrivals.map((arrival) => done.get(arrival));
  }
}
