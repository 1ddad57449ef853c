import { HOUR } from '../../../support/wait';

/** Whole hours from the start of this one, so that two slots can touch. */
const THIS_HOUR = Math.floor(Date.now() / HOUR) * HOUR;
export const hour = (count) => new Date(THIS_HOUR + count * HOUR).toISOString();

/** A washer that takes reservations, its owner, and two residents with credit. */
export async function laundry(server, machine = {}) {
  const { owner, guest: ann, Mac } = await server.fixture({ MaxReserveMinutes: 180, ...machine });
  const bo = await server.user();
  for (const user of [ann, bo]) await owner.grant(user, Mac, 3, { Money: 10 });
  return { owner, ann, bo, Mac };
}

export const verdict = async (user, Mac, At) => (await user.call('checkAccess', { Mac, At })).Access;

export const keyOf = async (user, Mac) =>
  (await user.call('listUserAccess', { MacList: [{ Mac }] })).Machines[0];
