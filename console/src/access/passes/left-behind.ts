// What a manager leaves behind: passes whose links they may know, and calendars that run in their name.
import type { Calendar, MachineRef, Pass } from 'latchkey-sdk';
import { allPages } from '../../api/all-pages';
import { ALL_DOORS, api } from '../../api/client';
import { MANAGER } from '../../api/doors';
import { loadCalendars } from '../../api/passes';
import { codeOf } from '../../api/refusals';

export interface Departure {
  /** Absent if it is the members of a group who stop managing. */
  managerId?: number;
  /** The doors that they managed before the change. */
  macs: string[];
}

export interface LeftBehind {
  passes: Pass[];
  calendars: Calendar[];
}

/** The doors that someone manages now, and those where they have or had any manager's key. */
export async function managementOf(
  UserId: number,
  MacList: MachineRef[] = ALL_DOORS,
): Promise<{ now: string[]; ever: string[] }> {
  const held = await allPages(
    (page) => api.listUserAccess({ body: { UserList: { UserId }, MacList, Managed: true, ...page } }),
    ({ Machines }) => Machines,
  ).catch((error: unknown) => {
    // Their account is deleted.
    if (codeOf(error) === 'user_not_found') return [];
    throw error;
  });
  const now = held.filter(({ Access }) => Access.level <= MANAGER);
  const ever = held.filter(({ Records, Ended, Hidden }) =>
    [...Records, ...Ended, ...Hidden].some(({ Permission }) => Permission <= MANAGER),
  );
  return {
    now: now.map(({ Machine }) => Machine.macAddress),
    ever: ever.map(({ Machine }) => Machine.macAddress),
  };
}

async function withoutCreator(calendars: Calendar[]): Promise<Calendar[]> {
  const orphans: Calendar[] = [];
  for (const creatorId of new Set(calendars.map((calendar) => calendar.creatorId))) {
    const { now } = await managementOf(creatorId);
    orphans.push(
      ...calendars.filter(
        (each) => each.creatorId === creatorId && each.macs.some((mac) => !now.includes(mac)),
      ),
    );
  }
  return orphans;
}

export async function loadLeftBehind({ managerId, macs }: Departure): Promise<LeftBehind> {
  // Another key may keep them a manager, and a change may have passed over some doors.
  const kept = managerId === undefined ? [] : (await managementOf(managerId)).now;
  const lost = new Set(macs.filter((mac) => !kept.includes(mac)));
  const isThere = (each: Pass | Calendar): boolean => each.macs.some((mac) => lost.has(mac));
  if (lost.size === 0) return { passes: [], calendars: [] };
  const passes = await allPages(
    (page) => api.listPasses({ body: { Unended: true, ...page } }),
    ({ Passes }) => Passes,
  );
  return {
    passes: passes.filter(isThere),
    calendars: await withoutCreator((await loadCalendars()).filter(isThere)),
  };
}
