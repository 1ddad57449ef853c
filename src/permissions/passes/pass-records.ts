// A pass's holder has one record on each machine that the pass has ever had, and it is their first there.
// An edit of the pass moves that record's window and never touches its level. So it cannot undo a revocation,
// and a closure, which is a newer record, goes on hiding it.
import { type DemotionsOf, isRevoked } from '../../access/demotions.js';
import { assertMayInvite } from '../../access/grant-rules.js';
import { hasEnded } from '../../access/in-force.js';
import { NO_ACCESS, type Standing, withEdits, withRecord } from '../../access/standing.js';
import type { Lookup } from '../../platform/values/lookup.js';
import type { Instant } from '../../platform/values/time-zone.js';
import { endedBy } from '../groups/windows.js';
import { type PassTerms, recordTermsOf } from './pass-rows.js';

/** The holder's standing at one machine, once it has followed the pass. */
export function following(
  holder: Standing,
  pass: PassTerms,
  demotionsOf: DemotionsOf,
  now: Instant,
): Standing {
  const [record] = holder.records;
  const terms = recordTermsOf(pass);
  const isGiven = pass.cancelledAt === null && pass.machineIds.includes(holder.machine.id);
  if (!record) {
    if (!isGiven || hasEnded(terms, now)) return holder;
    const level = isRevoked(demotionsOf(holder, now), now) ? NO_ACCESS : terms.level;
    return withRecord(holder, { ...terms, level }, { additive: true });
  }
  if (record.level >= NO_ACCESS) return holder;
  if (!isGiven) return withEdits(holder, [{ ...record, ...endedBy(record, now) }]);
  const usesTaken = terms.maxUses === null ? 0 : record.usesTaken;
  return withEdits(holder, [{ ...record, ...terms, moneyCents: record.moneyCents, usesTaken }]);
}

/** `actors` are one manager's standings, at least at the pass's machines. */
export function assertMayMake(actors: Lookup<Standing>, pass: PassTerms, now: Instant): void {
  for (const machineId of pass.machineIds) assertMayInvite(actors.get(machineId), recordTermsOf(pass), now);
}
