import { Injectable } from '@nestjs/common';
import { AccessChanges } from '../../access/changes/access-changes.js';
import type { ChangeContext } from '../../access/changes/context.js';
import { type MachineEvent, WebhookEvents } from '../../access/changes/webhook-events.js';
import { hasCredit, usesLeft } from '../../access/in-force.js';
import { shareContact } from '../../access/people.js';
import { type Standing, standingByMac } from '../../access/standing.js';
import { Standings } from '../../access/standings.js';
import type { OperationReport } from '../../generated/requests.js';
import { LogEntry, USE } from '../../platform/database/entities/log-entry.js';
import type { Transaction } from '../../platform/database/queries.js';
import { Refusal } from '../../platform/errors/refusal.js';
import { refuse } from '../../platform/errors/refuse.js';
import { isoTime } from '../../platform/values/format-time.js';
import { mapInSlices } from '../../platform/values/slices.js';
import { isMetered, meter } from '../usage/meter.js';
import { entryFor, type LoggedEntry, type NewEntry } from './entry.js';
import { judge } from './judge.js';
import { SeenEvents } from './seen-events.js';
import { UseAlerts } from './use-alerts.js';

export type Result = 'recorded' | 'duplicate' | Refusal;

const inOrderOfTime = (a: NewEntry, b: NewEntry): number =>
  a.occurredAt - b.occurredAt || a.action - b.action;

const eventOf = (entry: LoggedEntry): MachineEvent => ({
  type: entry.action === USE ? 'machine.used' : 'machine.stopped',
  data: {
    UserId: entry.userId,
    ActorId: entry.reportedBy ?? undefined,
    LogEntryId: entry.id,
    OccurredAt: isoTime(entry.occurredAt),
    Authorized: entry.authorized,
  },
});

const usedUpRecords = ({ records }: Standing): number =>
  records.filter((record) => usesLeft(record) === 0).length;

/** Records reports together with all that follows from them: uses taken, charges, webhooks, alerts, passcodes. */
@Injectable()
export class Recorder {
  constructor(
    private readonly standings: Standings,
    private readonly events: WebhookEvents,
    private readonly accessChanges: AccessChanges,
    private readonly alerts: UseAlerts,
  ) {}

  /** One result for each item. An item that was refused already is passed through. The user's lock must be held. */
  async record(tx: Transaction, userId: number, items: (OperationReport | Refusal)[]): Promise<Result[]> {
    const reports = items.filter((item): item is OperationReport => !(item instanceof Refusal));
    const standings = await this.standings.lockMacs(
      tx,
      userId,
      reports.map(({ Mac }) => Mac),
    );
    const seen = await SeenEvents.among(
      tx,
      reports.map((report) => ({ userId, report })),
    );
    const now = Date.now();
    const entries = new Map<Standing, NewEntry[]>(standings.map((standing) => [standing, []]));
    const standingAt = standingByMac(standings);

    const admit = (report: OperationReport): Result => {
      if (seen.has({ userId, report })) return 'duplicate';
      const standing = standingAt(report.Mac);
      if (!standing) return refuse.noMacAddress(report.Mac.text);
      if (standing.records.length === 0) return refuse.noRecord(userId, report.Mac.text);
      entries.get(standing)?.push(entryFor(standing, report, now));
      seen.add({ userId, report });
      return 'recorded';
    };
    const results = await mapInSlices(items, (item) => (item instanceof Refusal ? item : admit(item)));

    for (const [standing, atMachine] of entries) {
      if (atMachine.length === 0) continue;
      await shareContact(tx, userId, standing.machine.id);
      await this.log({ tx, machine: standing.machine, actorId: userId, now }, standing, atMachine);
    }
    return results;
  }

  /** Judges and logs one user's entries at one machine, in order of time. Also brings `standing` up to date. */
  async log(context: ChangeContext, standing: Standing, entries: NewEntry[]): Promise<void> {
    const { tx, actorId, now } = context;
    const before = { hasCredit: hasCredit(standing, now), usedUp: usedUpRecords(standing) };
    const logged: LoggedEntry[] = [];
    for (const entry of entries.toSorted(inOrderOfTime)) {
      logged.push({ ...entry, id: await tx.insert(LogEntry, entry) });
    }
    const times = logged.map(({ occurredAt }) => occurredAt);
    if (isMetered(standing)) standing.spending = await meter(context, standing, times);
    const judged = await judge(tx, standing, logged);
    await this.events.emit(context, judged.map(eventOf));
    await this.alerts.consider(context, judged);
    const canRunOut = isMetered(standing) || standing.records.some(({ maxUses }) => maxUses !== null);
    if (!canRunOut) return;
    // Users expect their own reports to cost something. The answer does not tell them that nothing is left.
    const isNews =
      actorId !== standing.userId ||
      hasCredit(standing, now) !== before.hasCredit ||
      usedUpRecords(standing) !== before.usedUp;
    await this.accessChanges.publish(context, { kind: 'spending', standing, isNews });
  }
}
