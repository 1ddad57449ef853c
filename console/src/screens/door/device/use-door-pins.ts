import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import { type MachinePin, pages, type PinState } from 'latchkey-sdk';
import { refreshSoonWhile } from '../../../api/cache';
import { api } from '../../../api/client';
import { isAwaited } from '../../../api/devices';

/** What needs a manager's eye comes first. */
export const STATES: PinState[] = ['removing', 'failed', 'setting', 'set', 'scheduled'];

/** Every page is read, since the one PIN that is still coming off may be on the last. */
async function loadPins(Mac: string): Promise<MachinePin[]> {
  const pins: MachinePin[] = [];
  for await (const { Pins } of pages((Cursor) => api.listMachinePins({ body: { Mac, Limit: 50, Cursor } })))
    pins.push(...Pins);
  return pins.toSorted((a, b) => STATES.indexOf(a.state) - STATES.indexOf(b.state) || b.id - a.id);
}

/** A door without a lock is asked too, since PINs may still be coming off one that it had. Nothing is asked for an empty `mac`. */
export const useDoorPins = (mac: string): UseQueryResult<MachinePin[]> =>
  useQuery({
    queryKey: ['door pins', mac],
    queryFn: () => loadPins(mac),
    refetchInterval: refreshSoonWhile((pins: MachinePin[]) => pins.some(isAwaited)),
    enabled: mac !== '',
  });
