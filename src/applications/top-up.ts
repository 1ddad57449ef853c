import type { HeldRecord, Standing, Terms } from '../access/standing.js';

/** The record that these terms would top up, if they are a top-up. */
export function recordToTopUp({ machine, records }: Standing, terms: Terms): HeldRecord | undefined {
  const isOnlyMoney =
    terms.moneyCents > 0 &&
    [terms.startsAt, terms.endsAt, terms.schedule, terms.maxUses].every((term) => term === null);
  const newest = records.at(-1);
  return machine.hourlyRateCents > 0 && isOnlyMoney && newest?.level === terms.level ? newest : undefined;
}
