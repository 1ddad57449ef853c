import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import type { Machine, MyMachine, UserAccess } from 'latchkey-sdk';
import { api } from './client';

export * from './levels';

/** A machine, with the level that the user has there. */
export type Door = MyMachine & Partial<Pick<UserAccess, 'managesUntil'>>;

export const isRated = ({ hourlyRate }: Pick<Machine, 'hourlyRate'>): boolean => hourlyRate > 0;

export const macsOf = (doors: Machine[]): string[] => doors.map(({ macAddress }) => macAddress);

/** An id may hold any character, so it stays out of the path. */
export const doorPath = (mac: string): string => `/door?${new URLSearchParams({ mac })}`;

/** The tab of a door's page that is about its lock or relay. */
export const devicePath = (mac: string): string => `${doorPath(mac)}&tab=device`;

/** Without a person it is the reader's own. */
export const statementPath = (mac: string, more: { person?: string; month?: string } = {}): string =>
  `/statement?${new URLSearchParams({ mac, ...more })}`;

export function useDoor(mac: string): UseQueryResult<Door | null> {
  return useQuery({
    queryKey: ['door', mac],
    queryFn: async () => {
      const [own] = (await api.listUserAccess({ body: { MacList: [{ Mac: mac }], Limit: 1 } })).Machines;
      if (!own) return null;
      const { Machine, Access, managesUntil } = own;
      return { ...Machine, level: Access.level, owned: Access.because === 'owner', managesUntil };
    },
  });
}

/** Any user may read a door's name and zone. Nothing is asked for an empty `mac`. */
export const useMachine = (mac: string): UseQueryResult<Machine> =>
  useQuery({
    queryKey: ['machine', mac],
    queryFn: async () => (await api.getMachine({ body: { MacList: { Mac: mac } } })).MachineInfo,
    enabled: mac !== '',
  });
