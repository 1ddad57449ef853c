import { Injectable } from '@nestjs/common';
import type { Caller } from '../../access/caller.js';
import { isManager, isOwner } from '../../access/in-force.js';
import { Standings } from '../../access/standings.js';
import type * as models from '../../generated/models.js';
import type { Reader } from '../../platform/database/queries.js';
import { SecretBox } from '../../platform/secrets/secret-box.js';
import { distinct } from '../../platform/values/collections.js';
import { isoTime } from '../../platform/values/format-time.js';
import { flatMapInSlices } from '../../platform/values/slices.js';
import type { StoredCalendar } from './calendar-rows.js';

@Injectable()
export class CalendarViews {
  constructor(
    private readonly secrets: SecretBox,
    private readonly standings: Standings,
  ) {}

  hostOf({ url }: Pick<StoredCalendar, 'url'>): string {
    return new URL(this.secrets.open(url)).hostname;
  }

  /**
   * Leaves out those that the caller may not see. A creator who has sold one of its machines and owns another still sees it,
   * since nobody may manage them all.
   */
  async of(db: Reader, caller: Caller, calendars: StoredCalendar[]): Promise<models.Calendar[]> {
    const own = await this.standings.atMachines(
      db,
      caller.id,
      distinct(calendars.flatMap((each) => each.machineIds)),
    );
    const ownAt = new Map(own.map((standing) => [standing.machine.id, standing]));
    const now = Date.now();
    return flatMapInSlices(calendars, (calendar): models.Calendar[] => {
      const { id, name, checkIn, checkOut, creatorId } = calendar;
      const doors = calendar.machineIds.flatMap((machineId) => ownAt.get(machineId) ?? []);
      const [first] = doors;
      const maySee =
        doors.every((door) => isManager(door, now)) || (creatorId === caller.id && doors.some(isOwner));
      if (!first || !maySee) return [];
      return [
        {
          id,
          name,
          host: this.hostOf(calendar),
          macs: doors.map(({ machine }) => machine.mac),
          machineNames: doors.map(({ machine }) => machine.name),
          timeZone: first.machine.timeZone,
          checkIn,
          checkOut,
          pinFromPhone: calendar.pinFromPhone === 1,
          creatorId,
          syncedAt: isoTime(calendar.syncedAt),
          problem: calendar.feedProblem ?? (calendar.refusals > 0 ? 'not_allowed' : null),
        },
      ];
    });
  }
}
