import { openTerms, type Terms, WEAKEST_WITH_ACCESS } from '../../access/standing.js';
import type { PassState } from '../../generated/models.js';
import type { Pass } from '../../platform/database/entities/pass.js';
import type { Parameter, Plain, Reader } from '../../platform/database/queries.js';
import type { Instant } from '../../platform/values/time-zone.js';
import { passDoors } from './door-lists.js';

export type StoredPass = Plain<Pass> & { machineIds: number[] };

/** What a pass gives, and where. */
export type PassTerms = Pick<
  StoredPass,
  'machineIds' | 'startsAt' | 'endsAt' | 'schedule' | 'maxUses' | 'cancelledAt'
>;

/** `where` may end in a lock. The machines are read after it. */
export async function findPasses(
  db: Reader,
  where: string,
  ...parameters: Parameter[]
): Promise<StoredPass[]> {
  return passDoors.attach(db, await db.rows<Pass>(`SELECT * FROM passes WHERE ${where}`, ...parameters));
}

export const recordTermsOf = ({ startsAt, endsAt, schedule, maxUses }: PassTerms): Terms => ({
  ...openTerms(WEAKEST_WITH_ACCESS),
  startsAt,
  endsAt,
  schedule,
  maxUses,
});

export function stateOf(
  pass: Pick<PassTerms, 'startsAt' | 'endsAt' | 'cancelledAt'>,
  now: Instant,
): PassState {
  if (pass.cancelledAt !== null) return 'cancelled';
  if (pass.endsAt <= now) return 'ended';
  return pass.startsAt !== null && pass.startsAt > now ? 'upcoming' : 'current';
}
