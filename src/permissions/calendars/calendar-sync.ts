import { Injectable } from '@nestjs/common';
import { machineIds } from '../../access/machine-lists.js';
import { byMachine, type Standing } from '../../access/standing.js';
import { Standings } from '../../access/standings.js';
import { Calendar, type FeedProblem } from '../../platform/database/entities/calendar.js';
import type { Transaction } from '../../platform/database/queries.js';
import { Refusal, refusalOf } from '../../platform/errors/refusal.js';
import { HOUR } from '../../platform/values/duration.js';
import { flatMapInSlices } from '../../platform/values/slices.js';
import type { Instant } from '../../platform/values/time-zone.js';
import { assertMayMake } from '../passes/pass-records.js';
import type { PassTerms } from '../passes/pass-rows.js';
import type { PassOccasion } from '../passes/pass-writer.js';
import { CalendarAlerts } from './calendar-alerts.js';
import type { StoredCalendar } from './calendar-rows.js';
import type { Feed, FeedFailure } from './feed/feed.js';
import { planNewRules, planSync, type Rules, type SyncPlan } from './plan-sync.js';
import { managedStays, passFor, StayWriter } from './stay-writer.js';
import { givesSomething, takingsOf } from './takings.js';

const TELL_OF_FAILURE_AFTER = HOUR;

export interface Fetch {
  startedAt: Instant;
  result: Feed | FeedFailure;
}

export const lastFetchOf = ({ syncedAt, failedAt }: StoredCalendar): Instant => failedAt ?? syncedAt;

/** `doors` are anyone's standings, at least at those of the calendar's machines that still exist. */
function rulesOf(calendar: StoredCalendar, doors: Standing[]): Rules {
  const existing = new Set(machineIds(doors));
  const live = calendar.machineIds.filter((id) => existing.has(id));
  return {
    zone: doors.find(({ machine }) => machine.id === live[0])?.machine.timeZone ?? 'UTC',
    checkIn: calendar.checkIn,
    checkOut: calendar.checkOut,
    pinFromPhone: calendar.pinFromPhone === 1,
    machineIds: live,
  };
}

/** Makes a calendar's passes follow its feed and its settings. The calendar must be locked. */
@Injectable()
export class CalendarSync {
  constructor(
    private readonly standings: Standings,
    private readonly stays: StayWriter,
    private readonly alerts: CalendarAlerts,
  ) {}

  async apply(tx: Transaction, calendar: StoredCalendar, { startedAt, result }: Fetch): Promise<void> {
    if (typeof result === 'string') {
      await this.noteFailure(tx, calendar, result === 'not_public' ? 'unreachable' : result, startedAt);
      return;
    }
    const refusals = await this.follow(tx, calendar, result);
    if (refusals > calendar.refusals) await this.alerts.tell(tx, calendar, [{ Problem: 'not_allowed' }]);
    await tx.orm.update(
      Calendar,
      { id: calendar.id },
      {
        syncedAt: startedAt,
        ...(calendar.feedProblem && {
          feedProblem: null,
          failingSince: null,
          failedAt: null,
          failureTold: false,
        }),
        ...(refusals !== calendar.refusals && { refusals }),
      },
    );
  }

  /** It refuses unless the new creator could make each pass that gains something. */
  async applyRules(tx: Transaction, before: StoredCalendar, after: StoredCalendar): Promise<void> {
    const doors = [...before.machineIds, ...after.machineIds];
    const { occasion, stays } = await this.stays.open(tx, after.creatorId, after.id, doors);
    const { actors, now } = occasion;
    const changes = planNewRules(
      managedStays(occasion, stays),
      rulesOf(before, actors),
      rulesOf(after, actors),
      now,
    );
    const actorAt = byMachine(actors);
    for (const change of changes.filter(givesSomething)) assertMayMake(actorAt, change.after.pass, now);
    await this.stays.change(occasion, after, changes);
  }

  /** Returns for how many bookings something was left undone, because the creator may not give it. */
  private async follow(tx: Transaction, calendar: StoredCalendar, feed: Feed): Promise<number> {
    const { id, creatorId } = calendar;
    // Most fetches change nothing, and those lock no pass and no machine.
    const doors = await this.standings.atMachines(tx, creatorId, calendar.machineIds);
    const foreseen = planSync(await this.stays.load(tx, id), feed, rulesOf(calendar, doors), Date.now());
    if (foreseen.added.length + foreseen.changed.length === 0) return 0;

    const { occasion, stays } = await this.stays.open(tx, creatorId, id, calendar.machineIds);
    const rules = rulesOf(calendar, occasion.actors);
    if (rules.machineIds.length === 0) return 0;
    const plan = planSync(stays, feed, rules, occasion.now);
    const current = { ...calendar, machineIds: rules.machineIds };
    const news = plan.changed.flatMap(({ news: Problem, after }) =>
      Problem ? { Problem, UserId: after.pass.userId } : [],
    );
    await this.alerts.tell(tx, current, news);
    const undo = await tx.savepoint();
    const actorAt = byMachine(occasion.actors);
    try {
      return await this.write(
        occasion,
        current,
        plan,
        (pass) => !refusalOf(() => assertMayMake(actorAt, pass, occasion.now)),
      );
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      // The locks have no digits left for another PIN. That must not hold up a cancellation.
      await undo();
      const reopened = await this.stays.open(tx, creatorId, id, calendar.machineIds);
      return this.write(reopened.occasion, current, plan, () => false);
    }
  }

  private async write(
    occasion: PassOccasion,
    calendar: StoredCalendar,
    plan: SyncPlan,
    mayMake: (pass: PassTerms) => boolean,
  ): Promise<number> {
    const denied = new Set(
      await flatMapInSlices(plan.changed, (change) =>
        givesSomething(change) && !mayMake(change.after.pass) ? [change] : [],
      ),
    );
    const added = await flatMapInSlices(plan.added, (listed) =>
      mayMake(passFor(calendar, listed)) ? [listed] : [],
    );
    const changes = plan.changed.map((change) =>
      denied.has(change) ? takingsOf(change, occasion.now) : change,
    );
    // Changes come first, so that a cancelled stay's digits are free for a new one.
    await this.stays.change(occasion, calendar, changes);
    await this.stays.add(occasion, calendar, added);
    return denied.size + plan.added.length - added.length;
  }

  private async noteFailure(
    tx: Transaction,
    calendar: StoredCalendar,
    feedProblem: FeedProblem,
    failedAt: Instant,
  ): Promise<void> {
    const failingSince = calendar.failingSince ?? failedAt;
    const isDue = !calendar.failureTold && Date.now() - failingSince >= TELL_OF_FAILURE_AFTER;
    if (isDue) await this.alerts.tell(tx, calendar, [{ Problem: feedProblem }]);
    await tx.orm.update(
      Calendar,
      { id: calendar.id },
      { feedProblem, failingSince, failedAt, ...(isDue && { failureTold: true }) },
    );
  }
}
