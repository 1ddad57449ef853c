import type { HeldRecord, Standing, Terms } from '../access/standing.js';

/** The record that these terms would top up, if they are a top-up. It is asked once, when the application is made. */
export function recordToTopUp({ machine, records }: Standing, terms: Terms): HeldRecord | undefined {
  const isOnlyMoney =
    terms.moneyCents > 0 &&
    [terms.startsAt, terms.endsAt, terms.schedule, terms.maxUses].every((term) => term === null);
  if (machine.hourlyRateCents === 0 || !isOnlyMoney) return undefined;
  return records.findLast(({ level, levelGivenUp }) => level === terms.level || levelGivenUp === terms.level);
}
