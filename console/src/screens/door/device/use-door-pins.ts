import { skipToken, useQuery, type UseQueryResult } from '@tanstack/react-query';
import { type MachinePin, pages, type PinState } from 'latchkey-sdk';
import { refreshSoonWhile } from '../../../api/cache';
import { api } from '../../../api/client';
import { isAwaited } from '../../../api/devices';
import type { Door } from '../../../api/doors';

/** What needs a manager's eye comes first. */
export const STATES: PinState[] = ['removing', 'failed', 'setting', 'set', 'scheduled'];

/** Every page is read, since the one PIN that is still coming off may be on the last. */
async function loadPins(Mac: string): Promise<MachinePin[]> {
  const pins: MachinePin[] = [];
  for await (const { Pins } of pages((Cursor) => api.listMachinePins({ body: { Mac, Limit: 50, Cursor } })))
    pins.push(...Pins);
  return pins.toSorted((a, b) => STATES.indexOf(a.state) - STATES.indexOf(b.state) || b.id - a.id);
}

const whileAwaited = refreshSoonWhile((pins: MachinePin[]) => pins.some(isAwaited));

/** A door without a lock is asked too, since PINs may still be coming off one that it had. If none is, once is enough. */
export const useDoorPins = (door: Door | undefined): UseQueryResult<MachinePin[]> =>
  useQuery({
    queryKey: ['door pins', door?.macAddress],
    queryFn: door ? () => loadPins(door.macAddress) : skipToken,
    refetchInterval: (query) =>
      !door?.device && query.state.data?.length === 0 ? false : whileAwaited(query),
  });
