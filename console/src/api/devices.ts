import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import type { Device, DeviceProblem, Gateway, Machine, MachineRef, UserAccess, UserPin } from 'latchkey-sdk';
import { refreshSoonWhile } from './cache';
import { api } from './client';
import { MANAGER } from './doors';

/** A device, and the gateway that reaches it. */
export interface FoundDevice {
  gateway: Gateway;
  device: Device;
}

export const hasLock = ({ device }: Pick<Machine, 'device'>): boolean => device?.kind === 'lock';

export const hasRelay = ({ device }: Pick<Machine, 'device'>): boolean => device?.kind === 'relay';

/** Whether someone who has access at this level may open it or start it from here. */
export const mayCommand = ({ device }: Pick<Machine, 'device'>, level: number): boolean =>
  device?.remoteOpen === 'everyone' || (device?.remoteOpen === 'managers' && level <= MANAGER);

/** Of a connected door, as a manager sees it. It needs no passcodes, so none is missing. */
export const needsNoPasscodes = (door: Machine): boolean =>
  door.device !== null && door.userPass === '' && door.adminPass === '';

/** The gateway has yet to say that it has done this. */
export const isAwaited = ({ state }: Pick<UserPin, 'state'>): boolean =>
  state === 'setting' || state === 'removing';

export const isComingOff = ({ state }: Pick<UserPin, 'state'>): boolean => state === 'removing';

export const loadGateways = async (): Promise<Gateway[]> => (await api.listGateways({ body: {} })).Gateways;

export const GATEWAYS = { queryKey: ['gateways'], queryFn: loadGateways };

export const devicesOf = (gateways: Gateway[]): FoundDevice[] =>
  gateways.flatMap((gateway) => gateway.Devices.map((device) => ({ gateway, device })));

export const deviceOfDoor = (gateways: Gateway[], mac: string): FoundDevice | undefined =>
  devicesOf(gateways).find(({ device }) => device.mac === mac);

export const useDeviceProblems = (MacList: MachineRef[]): UseQueryResult<DeviceProblem[]> =>
  useQuery({
    queryKey: ['device problems', MacList],
    queryFn: async () => (await api.listDeviceProblems({ body: { MacList } })).Problems,
  });

/** One person's PINs, without the digits. `moment` keeps an answer from before a change apart from one after it. */
export const useUserPins = (
  UserId: number,
  MacList: MachineRef[],
  moment: 'now' | 'after a change' = 'now',
): UseQueryResult<UserPin[]> =>
  useQuery({
    queryKey: ['pins of', UserId, MacList, moment],
    queryFn: async () => (await api.listUserPins({ body: { UserList: { UserId }, MacList } })).Pins,
    refetchInterval: refreshSoonWhile((pins: UserPin[]) => pins.some(isAwaited)),
    enabled: UserId > 0,
    gcTime: 0,
  });

/** A machine's `device` is hidden once a key's last use has begun, while that use still runs. */
export const isRelayKey = ({ Machine: door, runsUntil }: UserAccess): boolean =>
  hasRelay(door) || runsUntil !== null;
