import { Injectable } from '@nestjs/common';
import type { Caller } from '../../access/caller.js';
import { isManager } from '../../access/in-force.js';
import { namesOf } from '../../access/people.js';
import { byMachine, type LiveMachine, NO_ACCESS, pairKey } from '../../access/standing.js';
import { Standings } from '../../access/standings.js';
import type * as models from '../../generated/models.js';
import { pinsOfUsers, userPinOf } from '../../machines/devices/pins/named-pins.js';
import { PinCodes } from '../../machines/devices/pins/pin-codes.js';
import { Settings } from '../../platform/config/settings.js';
import type { Reader } from '../../platform/database/queries.js';
import { refusalOf } from '../../platform/errors/refusal.js';
import { SecretBox } from '../../platform/secrets/secret-box.js';
import { distinct, groupBy } from '../../platform/values/collections.js';
import { isoBound, isoTime } from '../../platform/values/format-time.js';
import { decodeSchedule } from '../../platform/values/schedule.js';
import { flatMapInSlices } from '../../platform/values/slices.js';
import type { Instant } from '../../platform/values/time-zone.js';
import { loadProblems } from './pass-problems.js';
import { assertMayMake } from './pass-records.js';
import { type StoredPass, stateOf } from './pass-rows.js';

/** By `pairKey`, where a holder has been dropped to level 5, or is hidden by such a record with no end. */
async function revokedPairs(db: Reader, userIds: number[], now: Instant): Promise<Set<string>> {
  const rows = await db.rows<{ userId: number; machineId: number }>(
    `SELECT userId, machineId FROM permission_records ${db.dialect.useIndex('permission_records_user')}
     WHERE userId IN (?) AND level >= ${NO_ACCESS}
       AND (additive = 1 OR (endsAt IS NULL AND schedule IS NULL AND COALESCE(startsAt <= ?, 1)))`,
    userIds,
    now,
  );
  return new Set(rows.map(({ machineId, userId }) => pairKey(machineId, userId)));
}

/** The only place that shows a pass's code, and its PINs to a manager. */
@Injectable()
export class PassViews {
  constructor(
    private readonly settings: Settings,
    private readonly secrets: SecretBox,
    private readonly standings: Standings,
    private readonly codes: PinCodes,
  ) {}

  /** Leaves out a pass that has no machine, or one that the caller does not manage. */
  async forManager(db: Reader, caller: Caller, passes: StoredPass[]): Promise<models.Pass[]> {
    if (passes.length === 0) return [];
    const now = Date.now();
    const userIds = passes.map(({ userId }) => userId);
    const ids = distinct(passes.flatMap(({ machineIds }) => machineIds));
    const pins = groupBy(
      await pinsOfUsers(db, userIds, now, 'p.machineId + 0 IN (?)', ids),
      (pin) => pin.userId,
    );
    // Read after the secrets, so that a manager who has just been taken off cannot get renewed ones.
    const own = (await this.standings.atMachines(db, caller.id, ids)).filter((each) => isManager(each, now));
    const managed = new Set(own.map(({ machine }) => machine.id));
    const actorAt = byMachine(own);
    const names = await namesOf(db, userIds);
    const revoked = await revokedPairs(db, userIds, now);
    const problemsOf = await loadProblems(db, passes, now);
    return flatMapInSlices(passes, (pass): models.Pass[] => {
      const { id, userId, creatorId, calendarId, machineIds } = pass;
      if (machineIds.length === 0 || !machineIds.every((machineId) => managed.has(machineId))) return [];
      const machines = machineIds.map((machineId) => actorAt.get(machineId).machine);
      const showsSecrets =
        caller.scope !== 'read' &&
        !refusalOf(() => assertMayMake(actorAt, { ...pass, endsAt: pass.farthestEnd }, now));
      const live = (pins.get(userId) ?? [])
        .filter((pin) => showsSecrets && !pin.retired && machineIds.includes(pin.machineId))
        .sort((a, b) => machineIds.indexOf(a.machineId) - machineIds.indexOf(b.machineId));
      return [
        {
          id,
          ...this.summary(pass, names.get(userId) ?? '', machines, now),
          doors: machines.map((machine) => ({
            mac: machine.mac,
            machineName: machine.name,
            revoked: revoked.has(pairKey(machine.id, userId)),
          })),
          userId,
          creatorId,
          calendarId,
          createdAt: isoTime(pass.createdAt),
          problems: problemsOf(pass),
          code: showsSecrets ? this.secrets.open(pass.code) : '',
          pins: live.map((pin) => ({ ...userPinOf(pin, now), pin: this.codes.open(pin.sealed) })),
        },
      ];
    });
  }

  async forHolder(db: Reader, pass: StoredPass): Promise<models.MyPass> {
    const { userId, creatorId, machineIds } = pass;
    const names = await namesOf(db, [userId, creatorId]);
    const machines = (await this.standings.atMachines(db, userId, machineIds))
      .map(({ machine }) => machine)
      .sort((a, b) => machineIds.indexOf(a.id) - machineIds.indexOf(b.id));
    return {
      ...this.summary(pass, names.get(userId) ?? '', machines, Date.now()),
      host: names.get(creatorId) ?? '',
    };
  }

  private summary(
    pass: StoredPass,
    name: string,
    machines: LiveMachine[],
    now: Instant,
  ): Omit<models.MyPass, 'host'> {
    return {
      name,
      state: stateOf(pass, now),
      macs: machines.map(({ mac }) => mac),
      timeZone: machines[0]?.timeZone ?? this.settings.timeZone,
      StartsAt: isoBound(pass.startsAt),
      EndsAt: isoTime(pass.endsAt),
      schedule: pass.schedule === null ? null : decodeSchedule(pass.schedule),
      maxUses: pass.maxUses,
    };
  }
}
