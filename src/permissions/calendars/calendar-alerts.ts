import { Injectable } from '@nestjs/common';
import { Standings } from '../../access/standings.js';
import type { CalendarProblemPush } from '../../generated/models.js';
import type { Transaction } from '../../platform/database/queries.js';
import { Outbox } from '../../platform/outbox/outbox.js';
import type { StoredCalendar } from './calendar-rows.js';

/** Tells those who manage all of a calendar's machines. Each machine's owner is told too, since nobody may manage them all. */
@Injectable()
export class CalendarAlerts {
  constructor(
    private readonly standings: Standings,
    private readonly outbox: Outbox,
  ) {}

  async tell(
    tx: Transaction,
    { id: CalendarId, creatorId, machineIds }: StoredCalendar,
    problems: Pick<CalendarProblemPush, 'Problem' | 'UserId'>[],
  ): Promise<void> {
    if (problems.length === 0) return;
    const doors = await this.standings.atMachines(tx, creatorId, machineIds);
    const first = doors.find(({ machine }) => machine.id === machineIds[0])?.machine;
    if (!first) return;
    const managers: number[][] = [];
    for (const { machine } of doors) managers.push(await this.standings.managerIds(tx, machine, Date.now()));
    const ownerIds = doors.flatMap(({ machine }) => machine.ownerId ?? []);
    const userIds = [
      ...ownerIds,
      ...managers.flat().filter((id) => managers.every((ids) => ids.includes(id))),
    ];
    for (const problem of problems)
      await this.outbox.push(
        tx,
        userIds,
        { Action: 'calendarProblem', Mac: first.mac, CalendarId, ...problem },
        { machineId: first.id },
      );
  }
}
