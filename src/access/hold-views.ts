import { Injectable } from '@nestjs/common';
import type { Hold as HoldView, HoldKind, User } from '../generated/models.js';
import { type Hold, NO_END } from '../platform/database/entities/hold.js';
import { isoTime } from '../platform/values/format-time.js';
import type { Instant } from '../platform/values/time-zone.js';
import type { Caller } from './caller.js';
import { isManager } from './in-force.js';
import { byMachine, type LiveMachine, type Standing } from './standing.js';
import { UserViews } from './user-views.js';

export const kindOf = ({ userId }: Pick<Hold, 'userId'>): HoldKind =>
  userId === null ? 'closure' : 'reservation';

export const shownEnd = ({ endsAt }: Pick<Hold, 'endsAt'>): string | null =>
  endsAt === NO_END ? null : isoTime(endsAt);

export const holdView = (caller: Caller, machine: LiveMachine, hold: Hold, user: User | null): HoldView => ({
  id: hold.id,
  kind: kindOf(hold),
  mac: machine.mac,
  machineName: machine.name,
  timeZone: machine.timeZone,
  startsAt: isoTime(hold.startsAt),
  endsAt: shownEnd(hold),
  reason: hold.reason,
  mine: hold.userId === caller.id,
  User: user,
});

/** Renders holds as the caller may see them. Only managers learn who else has reserved. */
@Injectable()
export class HoldViews {
  constructor(private readonly userViews: UserViews) {}

  /** `own` are the caller's standings at the holds' machines. */
  async of(caller: Caller, own: Standing[], holds: Hold[], now: Instant): Promise<HoldView[]> {
    const ownAt = byMachine(own);
    const heldIds = new Set(holds.map(({ machineId }) => machineId));
    const managed = new Set([...heldIds].filter((id) => isManager(ownAt.get(id), now)));
    const shownUserId = ({ userId, machineId }: Hold): number | null =>
      userId === caller.id || managed.has(machineId) ? userId : null;
    const userIds = holds.flatMap((hold) => shownUserId(hold) ?? []);
    const users = userIds.length > 0 ? await this.userViews.lookup(caller, userIds, now) : undefined;
    return holds.map((hold) => {
      const userId = shownUserId(hold);
      const user = userId === null || !users ? null : users.get(userId);
      return holdView(caller, ownAt.get(hold.machineId).machine, hold, user);
    });
  }
}
