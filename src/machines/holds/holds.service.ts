import { Injectable } from '@nestjs/common';
import { contextOf } from '../../access/changes/context.js';
import { assertManager } from '../../access/grant-rules.js';
import { TOUCHES_PERIOD } from '../../access/hold-rows.js';
import { holdView, HoldViews } from '../../access/hold-views.js';
import { machineIds, MachineLists } from '../../access/machine-lists.js';
import { ownEnd } from '../../access/own-end.js';
import { shareContact } from '../../access/people.js';
import { NO_ACCESS, type Standing } from '../../access/standing.js';
import { Standings } from '../../access/standings.js';
import { userView } from '../../access/user-views.js';
import type { Answer, CloseMachineResponse, HoldResponse, HoldsResponse } from '../../generated/models.js';
import type {
  CloseMachineRequest,
  EndHoldRequest,
  ListHoldsRequest,
  ReserveMachineRequest,
} from '../../generated/requests.js';
import type { HoldsHandler } from '../../generated/routes/holds.js';
import type { Call, ChangeCall } from '../../http/call.js';
import { assertWithinDays, hasPeriod, type ZonePeriod, zonePeriods } from '../../logs/filters.js';
import { Database } from '../../platform/database/database.js';
import { Hold, NO_END } from '../../platform/database/entities/hold.js';
import { User } from '../../platform/database/entities/user.js';
import { newestPage, type Source } from '../../platform/database/paging.js';
import type { Transaction } from '../../platform/database/queries.js';
import { refuse } from '../../platform/errors/refuse.js';
import { DAY } from '../../platform/values/duration.js';
import type { Span } from '../../platform/values/schedule.js';
import { inSlices } from '../../platform/values/slices.js';
import type { Instant } from '../../platform/values/time-zone.js';
import { runsOnUntil } from '../devices/commands/runs.js';
import { closureSpan, isClosure, reservationSpan } from './hold-rules.js';
import { HoldWriter } from './hold-writer.js';

const MAX_DAYS = 62;
/** Each reservation wakes the phones of all the machine's users. */
const RESERVATIONS_A_DAY = 200;

async function assertNotTooOften(tx: Transaction, userId: number, now: Instant): Promise<void> {
  const oldestThatCounts = await tx.row<Hold>(
    `SELECT createdAt FROM holds WHERE userId = ? AND createdAt > ? ORDER BY createdAt DESC LIMIT 1 OFFSET ${RESERVATIONS_A_DAY - 1}`,
    userId,
    now - DAY,
  );
  if (oldestThatCounts) throw refuse.reservedTooOften(oldestThatCounts.createdAt + DAY - now);
}

/** The reservation would switch the relay off in the middle of someone else's wash. */
async function assertNoRunInTheWay(
  tx: Transaction,
  standing: Standing,
  span: Span,
  now: Instant,
): Promise<void> {
  if (standing.machine.deviceKind !== 'relay') return;
  const runs = await runsOnUntil(tx, standing.machine.id, now);
  if (runs.some(({ userId, until }) => userId !== standing.userId && until > span.start))
    throw refuse.slotInUse();
}

function periodsOf(own: Standing[], request: ListHoldsRequest, now: Instant): Omit<ZonePeriod, 'zone'>[] {
  if (!hasPeriod(request)) return [{ machineIds: machineIds(own), span: { start: now, end: NO_END } }];
  if (!request.From || !request.To) throw refuse.missing(request.From ? 'To' : 'From');
  const periods = zonePeriods(own, request);
  for (const { zone, span } of periods) assertWithinDays(span, zone, MAX_DAYS);
  return periods;
}

function conditionsOf({ Kind, Mine }: ListHoldsRequest, callerId: number): string[] {
  const conditions = ['machineId IN (?)', TOUCHES_PERIOD];
  if (Kind) conditions.push(Kind === 'closure' ? 'userId IS NULL' : 'userId IS NOT NULL');
  if (Mine !== undefined) conditions.push(`COALESCE(userId, 0) ${Mine ? '=' : '<>'} ${callerId}`);
  return conditions;
}

@Injectable()
export class HoldsService implements HoldsHandler {
  constructor(
    private readonly database: Database,
    private readonly standings: Standings,
    private readonly lists: MachineLists,
    private readonly views: HoldViews,
    private readonly writer: HoldWriter,
  ) {}

  closeMachine(request: CloseMachineRequest, call: ChangeCall): Promise<Answer<CloseMachineResponse>> {
    return call.commit(async (tx) => {
      const managers = await this.lists.lockAllManaged(tx, call.caller, request.MacList);
      if (managers.length === 0) throw refuse.invalid('MacList', 'namesNoMachine');
      const answer: Answer<CloseMachineResponse> = { Holds: [], CancelledReservations: 0 };
      await inSlices(managers, async (manager) => {
        const context = contextOf(tx, manager);
        const span = closureSpan(manager.machine, request, context.now);
        const { closure, cancelled } = await this.writer.close(
          context,
          manager.userId,
          span,
          request.Reason ?? '',
        );
        answer.Holds.push(holdView(call.caller, manager.machine, closure, null));
        answer.CancelledReservations += cancelled;
      });
      return answer;
    });
  }

  reserveMachine(request: ReserveMachineRequest, call: ChangeCall): Promise<Answer<HoldResponse>> {
    return call.commit(async (tx) => {
      const standing = await this.lists.lockOne(tx, call.caller, request.Mac);
      const { machine, userId } = standing;
      const context = contextOf(tx, standing);
      const span = reservationSpan(standing, request, context.now);
      await assertNoRunInTheWay(tx, standing, span, context.now);
      await assertNotTooOften(tx, userId, context.now);
      await shareContact(tx, userId, machine.id);
      const reservation = await this.writer.reserve(context, userId, span);
      const user = await tx.orm.findOneBy(User, { id: userId });
      return { Hold: holdView(call.caller, machine, reservation, user && userView(user, true)) };
    });
  }

  endHold({ HoldId }: EndHoldRequest, call: ChangeCall): Promise<void> {
    return call.commit(async (tx) => {
      const unlocked = await tx.orm.findOneBy(Hold, { id: HoldId });
      const [own] = unlocked ? await this.standings.lock(tx, call.caller.id, [unlocked.machineId]) : [];
      const hold = await tx.orm.findOneBy(Hold, { id: HoldId });
      if (!hold || !own || own.records.length === 0) throw refuse.noHold(HoldId);
      const context = contextOf(tx, own);
      if (hold.userId !== own.userId) assertManager(own, context.now);
      if (hold.endsAt <= context.now) return;
      const isOthersClosure = isClosure(hold) && hold.creatorId !== own.userId;
      if (isOthersClosure && hold.endsAt > ownEnd(own, NO_ACCESS, context.now))
        throw refuse.closureBeyondOwnAccess();
      await this.writer.end(context, hold);
    });
  }

  async listHolds(request: ListHoldsRequest, { caller }: Call): Promise<Answer<HoldsResponse>> {
    const now = Date.now();
    const own = await this.lists.withAccessFrom(caller, request.MacList, now);
    const where = conditionsOf(request, caller.id).join(' AND ');
    const sources = periodsOf(own, request, now).map(({ machineIds: ids, span }): Source => ({
      index: 'holds_machine',
      isUnordered: true,
      where,
      parameters: [ids, span.start, span.end],
    }));
    const { rows, NextCursor } = await newestPage<Hold>(this.database, 'holds', '*', sources, request);
    return { Holds: await this.views.of(caller, own, rows, now), NextCursor };
  }
}
