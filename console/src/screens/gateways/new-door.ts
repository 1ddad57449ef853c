// A door that is made for a device takes the device's id as its own, unless another door has that already.
import type { Machine, NewMachine } from 'latchkey-sdk';
import { api } from '../../api/client';
import { codeOf, fieldOf } from '../../api/refusals';
import type { Once } from '../../api/use-action';

/** A door's id has at most 100 characters, and a device's may have 200. This leaves room for a suffix. */
const MAX_ID = 88;
const SUFFIX = /~[\d-]+$/;

/** The server gives an id that looks like a MAC its own case and separators. */
const plain = (id: string): string => id.replace(/[\s:.-]/g, '').toLowerCase();

/** The user's own door that has this id and no device: one from an earlier try, or one that it was linked to before. */
export async function ownDoorWith(deviceId: string): Promise<Machine | undefined> {
  const Search = deviceId.slice(0, MAX_ID);
  const { Machines } = await api.listMachines({ body: { Managed: true, Search, Limit: 50 } });
  return Machines.find(
    ({ owned, device, macAddress }) =>
      owned && !device && plain(macAddress.replace(SUFFIX, '')) === plain(Search),
  );
}

/** With the same `once` it adds no second door, whichever of its calls lost its answer. */
export async function addDoorFor(
  deviceId: string,
  fields: Omit<NewMachine, 'Mac'>,
  { headers }: Once,
): Promise<Machine> {
  const key = headers['Idempotency-Key'] ?? '';
  const add = async (Mac: string, step: string): Promise<Machine> =>
    (
      await api.addMachine({
        headers: { 'Idempotency-Key': `${key}-${step}` },
        body: { Machines: { ...fields, Mac } },
      })
    ).Machine;
  const id = deviceId.slice(0, MAX_ID);
  try {
    return await add(id, 'own-id');
  } catch (error) {
    const isIdUnusable = codeOf(error) === 'machine_exists' || fieldOf(error) === 'Mac';
    if (!isIdUnusable) throw error;
    // The key is random, and stays the same for a retry.
    return add(`${id}~${key.slice(0, 6)}`, 'other-id');
  }
}
