import { house, named } from '../../support/console';
import { DAY, HOUR } from '../../support/wait';

/** A day on Shanghai's clock, which is the server's and the browser's in these tests. */
export const dayIn = (days) => new Date(Date.now() + 8 * HOUR + days * DAY).toISOString().slice(0, 10);

/** A washer that takes reservations. Flat 12 has a key with `terms`, and Flat 7 a plain one. */
export async function laundry(server, machine = {}, terms = {}) {
  const settings = { MachineName: 'Washer', HourlyRate: 6, MaxReserveMinutes: 120, ...machine };
  const { owner, guest, Mac } = await house(server, settings);
  const neighbour = await named(server, 'Flat 7');
  await owner.grant(guest, Mac, 3, { Money: 20, ...terms });
  await owner.grant(neighbour, Mac, 3, { Money: 20 });
  return { owner, guest, neighbour, Mac };
}

export const reserve = async (user, Mac, StartTime, EndTime) =>
  (await user.call('reserveMachine', { Mac, StartTime, EndTime })).Hold;

export const close = async (manager, Mac, more = {}) =>
  (await manager.call('closeMachine', { MacList: [{ Mac }], ...more })).Holds[0];

export const holdsAt = async (user, Mac) => (await user.call('listHolds', { MacList: [{ Mac }] })).Holds;
