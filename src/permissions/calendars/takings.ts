// A feed may take access away whoever made its calendar. Only what gives something needs the creator's right.
import type { Instant } from '../../platform/values/time-zone.js';
import type { StayChange } from './plan-sync.js';

export function givesSomething({ before: { pass: old }, after: { pass }, pin }: StayChange): boolean {
  if (pin !== undefined) return true;
  if (pass.cancelledAt !== null) return false;
  return (
    old.cancelledAt !== null ||
    (pass.startsAt ?? -Infinity) < (old.startsAt ?? -Infinity) ||
    pass.endsAt > old.endsAt ||
    pass.machineIds.some((id) => !old.machineIds.includes(id))
  );
}

/**
 * The part of a fetch's change that only takes away: a stay that has moved loses its old days, even if it cannot have the
 * new ones. What is left undone is not remembered, so the next fetch tries it again.
 */
export function takingsOf({ before, after }: StayChange, now: Instant): StayChange {
  const said = { ...before.said, keyDigest: after.said.keyDigest, misses: after.said.misses };
  const pass = { ...before.pass };
  if (
    Math.max(pass.startsAt ?? -Infinity, after.pass.startsAt ?? -Infinity) >=
    Math.min(pass.endsAt, after.pass.endsAt)
  )
    return { before, after: { said, pass: { ...pass, cancelledAt: pass.cancelledAt ?? now } } };
  if ((after.pass.startsAt ?? -Infinity) >= (pass.startsAt ?? -Infinity)) {
    pass.startsAt = after.pass.startsAt;
    said.dtstart = after.said.dtstart;
    said.startsAt = after.said.startsAt;
  }
  if (after.pass.endsAt <= pass.endsAt) {
    pass.endsAt = after.pass.endsAt;
    said.dtend = after.said.dtend;
    said.endsAt = after.said.endsAt;
  }
  return { before, after: { said, pass } };
}
