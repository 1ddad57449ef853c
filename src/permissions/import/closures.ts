// A sheet gives back nothing that a manager has closed to a person.
import type { Draft } from '../../access/changes/draft.js';
import { closesPartOf, isRevoked } from '../../access/demotions.js';
import type { Standing } from '../../access/standing.js';
import { refuse } from '../../platform/errors/refuse.js';
import { spanOf, type Window } from '../groups/windows.js';
import { machinesAt, type OpenDoor } from './doors.js';
import { isOver } from './plan-key.js';

export const standingsAt = (draft: Draft, door: OpenDoor, userId: number): Standing[] =>
  machinesAt(door).map(({ id }) => draft.of(id, userId));

export function assertNotRevoked(draft: Draft, targets: Standing[]): void {
  const revoked = targets.find((target) => isRevoked(draft.demotionsOf(target), draft.now));
  if (revoked) throw refuse.userRevoked(revoked.machine.mac);
}

/** Refuses if the time that `next` adds to `held` meets a period at level 5. */
export function assertOpensNothing(draft: Draft, targets: Standing[], next: Window, held?: Window): void {
  const start = Math.max(spanOf(next).start, draft.now);
  const { end } = spanOf(next);
  const gained =
    held && !isOver(held, draft.now)
      ? [
          { start, end: Math.min(end, spanOf(held).start) },
          { start: Math.max(start, spanOf(held).end), end },
        ]
      : [{ start, end }];
  const closed = targets.find((target) =>
    gained.some((span) => closesPartOf(draft.demotionsOf(target), span)),
  );
  if (closed) throw refuse.periodClosed(closed.machine.mac);
}
