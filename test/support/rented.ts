import { MINUTE } from './wait';

/** Credit 10.00 at 6.00 an hour. `use(60)` and `stop(30)` report for that many minutes ago. */
export async function rented(server, machine = {}, grant = {}) {
  const fixture = await server.fixture({ HourlyRate: 6, MaxUseMinutes: 60, ...machine });
  const { owner, guest, Mac } = fixture;
  await owner.grant(guest, Mac, 3, { Money: 10, ...grant });
  const now = Date.now();
  const report = (Action) => (minutesAgo, more) =>
    guest.report(Mac, Action, { OccurredAt: new Date(now - minutesAgo * MINUTE).toISOString(), ...more });
  return { ...fixture, use: report('Use'), stop: report('Stop'), balance: () => guest.balance(Mac) };
}
