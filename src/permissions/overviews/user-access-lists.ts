import { Injectable } from '@nestjs/common';
import type { Caller } from '../../access/caller.js';
import { loadDemotions } from '../../access/demotions.js';
import { assertMayManage } from '../../access/grant-rules.js';
import { HoldViews } from '../../access/hold-views.js';
import { balance, hasAccess } from '../../access/in-force.js';
import { machineIds, MachineLists } from '../../access/machine-lists.js';
import { MachineViews } from '../../access/machine-views.js';
import { passcodePeriods } from '../../access/passcode-lead.js';
import { machinesGivenUp, machinesWithRecord, requireUserId, searchFor } from '../../access/people.js';
import { byMachine, machinesOf, type Standing, WEAKEST_MANAGER } from '../../access/standing.js';
import { Standings } from '../../access/standings.js';
import { firstWeakerThan, hasAccessFrom } from '../../access/timeline/timeline.js';
import { verdictAt } from '../../access/verdict.js';
import type { Answer, UserAccess, UserAccessResponse } from '../../generated/models.js';
import type { UserAccessRequest } from '../../generated/requests.js';
import { tracksUses } from '../../logs/usage/meter.js';
import { costSoFar } from '../../logs/usage/pairing.js';
import { Settings } from '../../platform/config/settings.js';
import { Database } from '../../platform/database/database.js';
import { type DeviceCommand, LONGEST_RUN } from '../../platform/database/entities/device-command.js';
import type { MeteredUse } from '../../platform/database/entities/metered-use.js';
import { pageOf } from '../../platform/database/paging.js';
import { refusalOf } from '../../platform/errors/refusal.js';
import { refuse } from '../../platform/errors/refuse.js';
import { isoBound } from '../../platform/values/format-time.js';
import { toYuan } from '../../platform/values/money.js';
import { Search } from '../../platform/values/search.js';
import { flatMapInSlices, mapInSlices } from '../../platform/values/slices.js';
import { isAll } from '../../platform/values/text.js';
import type { Instant } from '../../platform/values/time-zone.js';
import { boundAt } from '../groups/windows.js';
import { othersUsesEnd, runningHolds } from './occupancy.js';
import { recordsByKind } from './record-kinds.js';

type RunningUse = Pick<MeteredUse, 'machineId' | 'startedAt' | 'rateCents'>;

/** Where one user can get in, and why not. */
@Injectable()
export class UserAccessLists {
  constructor(
    private readonly settings: Settings,
    private readonly database: Database,
    private readonly standings: Standings,
    private readonly lists: MachineLists,
    private readonly views: MachineViews,
    private readonly holdViews: HoldViews,
  ) {}

  async page(caller: Caller, request: UserAccessRequest): Promise<Answer<UserAccessResponse>> {
    const { database } = this;
    const now = Date.now();
    // Whether a phone is found would tell a pass's holder who has an account.
    if (caller.kind === 'pass' && request.UserList && searchFor(request.UserList)?.sent !== caller.id)
      throw refuse.passNotAllowed();
    const userId = request.UserList ? await requireUserId(database, request.UserList, 'UserList') : caller.id;
    const found = await this.machinesFor(caller, userId, request, now);
    const { rows, NextCursor } = pageOf(found, (id) => id, request);
    const own = await this.standings.atMachines(database, caller.id, rows);
    const theirs =
      userId === caller.id
        ? own
        : await this.standings.ofHolders(
            database,
            own.map(({ machine }) => machine),
            userId,
          );
    const machines = this.views.lookup(caller, own, now);
    const ownAt = byMachine(own);
    const running = await this.runningUses(theirs, now);
    const relayRuns = await this.relayRuns(userId, theirs, now);
    const demotions = await loadDemotions(database, rows, [userId]);
    const shared = own.filter(({ machine }) => tracksUses(machine) || machine.holds.length > 0);
    const usable = machinesOf(
      await flatMapInSlices(shared, (each) => (hasAccessFrom(each, now) ? [each] : [])),
    );
    const busyUntil = await othersUsesEnd(database, usable, userId, now);
    const holds = await this.holdViews.of(caller, own, await runningHolds(database, usable, now), now);
    // Three passes, since each may scan a standing's whole future.
    const judged = await mapInSlices(
      theirs.toSorted((a, b) => a.machine.id - b.machine.id),
      (standing) => ({ standing, Access: verdictAt(standing, now, demotions) }),
    );
    const timed = await mapInSlices(judged, (each) => ({
      ...each,
      periods: passcodePeriods(each.standing, now, this.settings.passcodeLeadMs),
    }));
    const Machines = await mapInSlices(timed, ({ standing, Access, periods }): UserAccess => {
      const Machine = machines.get(standing.machine.id);
      const use = running.get(Machine.id);
      const manages = Access.level <= WEAKEST_MANAGER;
      return {
        Machine,
        ownerId: standing.machine.ownerId,
        Access,
        ...recordsByKind(standing, Machine, now),
        PasscodePeriods: periods.map(({ start, end }) => ({
          startsAt: isoBound(start > now ? start : null),
          endsAt: isoBound(boundAt(end)),
        })),
        balance: toYuan(balance(standing, now)),
        useStartedAt: isoBound(use?.startedAt ?? null),
        useCostSoFar: toYuan(use ? costSoFar(use, now) : 0),
        runsUntil: isoBound(relayRuns.get(Machine.id) ?? null),
        busyUntil: isoBound(busyUntil.get(Machine.id) ?? null),
        Hold: holds.find(({ mac }) => mac === Machine.macAddress) ?? null,
        managesUntil: isoBound(manages ? boundAt(firstWeakerThan(standing, WEAKEST_MANAGER, now)) : null),
        manageable: !refusalOf(() => assertMayManage(ownAt.get(Machine.id), standing, now)),
      };
    });
    return { Machines, Total: found.length, NextCursor };
  }

  private async machinesFor(
    caller: Caller,
    userId: number,
    request: UserAccessRequest,
    now: Instant,
  ): Promise<number[]> {
    const { MacList, Managed, Allowed, GivenUp } = request;
    const isOwn = userId === caller.id;
    const named = MacList?.filter(({ Mac }) => !isAll(Mac.key)) ?? [];
    const namedIds = new Set(
      machineIds(
        await (isOwn ? this.lists.withRecord(caller, named) : this.lists.managed(caller, named, now)),
      ),
    );
    const managed = new Set(machineIds(await this.standings.placesManagedBy(this.database, caller.id, now)));
    const search = request.Search === undefined ? undefined : new Search(request.Search);
    const allowed = Allowed === undefined ? undefined : await this.allowedAt(userId, now);
    const givenUp = GivenUp === undefined ? undefined : await machinesGivenUp(this.database, userId, now);
    return (await machinesWithRecord(this.database, userId))
      .filter(({ id }) => givenUp?.has(id) === GivenUp)
      .filter(({ id }) => allowed?.has(id) === Allowed)
      .filter(({ id }) => named.length !== MacList?.length || namedIds.has(id))
      .filter(({ id }) => (managed.has(id) ? Managed !== false : isOwn && Managed !== true))
      .filter((machine) => !search || search.findsMachine(machine))
      .map(({ id }) => id);
  }

  private async allowedAt(userId: number, now: Instant): Promise<Set<number>> {
    const standings = await this.standings.ofUser(this.database, userId);
    return new Set(
      await flatMapInSlices(standings, (each) => (hasAccess(each, now) ? [each.machine.id] : [])),
    );
  }

  /** By machine, the end of each confirmed run that is the user's. */
  private async relayRuns(
    userId: number,
    standings: Standing[],
    now: Instant,
  ): Promise<Map<number, Instant>> {
    const relays = machineIds(standings.filter(({ machine }) => machine.deviceKind === 'relay'));
    if (relays.length === 0) return new Map();
    const runs = await this.database.rows<Pick<DeviceCommand, 'machineId' | 'stopAt'> & { onUntil: Instant }>(
      `SELECT c.machineId, c.onUntil, c.stopAt FROM devices d JOIN device_commands c ON c.deviceId = d.id AND c.machineId = d.machineId
       WHERE d.machineId IN (?) AND c.expiresAt > ? AND c.userId = ? AND c.status = 'done' AND c.endedAt IS NULL AND c.onUntil > ?`,
      relays,
      now - LONGEST_RUN,
      userId,
      now,
    );
    // A cut-off that is due and not confirmed promises nothing.
    return new Map(
      runs.map(({ machineId, onUntil, stopAt }) => [
        machineId,
        stopAt !== null && stopAt > now ? stopAt : onUntil,
      ]),
    );
  }

  /** By machine. */
  private async runningUses(standings: Standing[], now: Instant): Promise<Map<number, RunningUse>> {
    const charges = standings.flatMap(({ spending }) => spending?.running ?? []);
    const uses = await this.database.rows<RunningUse>(
      'SELECT machineId, startedAt, rateCents FROM metered_uses WHERE id IN (?) AND stopped = 0 AND endsAt > ?',
      charges.map(({ useId }) => useId),
      now,
    );
    return new Map(uses.map((use) => [use.machineId, use]));
  }
}
