import type { LiveMachine } from '../../access/standing.js';
import type { Group } from '../../platform/database/entities/group.js';
import type { Roster } from '../groups/roster.js';

/** What a sheet can give a person: a group, or one machine. */
export type Door = { group: Group; machine?: undefined } | { group?: undefined; machine: LiveMachine };

/** A door once it is locked, and the clock that its times are read by. */
export type OpenDoor = { zone: string } & (
  { roster: Roster; machine?: undefined } | { roster?: undefined; machine: LiveMachine }
);

/** A door as the tables store it. One of the two is null. */
export interface DoorIds {
  groupId: number | null;
  machineId: number | null;
}

export const idsOf = ({ group, machine }: Door): DoorIds => ({
  groupId: group?.id ?? null,
  machineId: machine?.id ?? null,
});

export const keyOfIds = ({ groupId, machineId }: DoorIds): string =>
  groupId === null ? `machine ${machineId}` : `group ${groupId}`;

export const doorKey = (door: Door): string => keyOfIds(idsOf(door));

export const machinesAt = ({ roster, machine }: OpenDoor): LiveMachine[] =>
  roster ? roster.open.actors.map((actor) => actor.machine) : [machine];
