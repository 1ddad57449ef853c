import type { Pass } from 'latchkey-sdk';
import { doorNamesOf } from '../../words/passes';
import { addDays, dayOf, wallClockAt } from '../../words/time';

export interface Movement {
  kind: 'arrives' | 'leaves';
  /** On the clock of the pass's first door. */
  day: string;
  time: string;
  pass: Pass;
}

function movementsOf(pass: Pass): [Movement, Movement] {
  const start = wallClockAt(pass.StartsAt ?? pass.createdAt, pass.timeZone);
  const end = wallClockAt(pass.EndsAt, pass.timeZone);
  // Whoever may stay until midnight leaves on the day that ends then.
  const leaving = end.endsWith('00:00')
    ? { day: addDays(end, -1), time: '24:00' }
    : { day: dayOf(end), time: end.slice(11) };
  return [
    { kind: 'arrives', day: dayOf(start), time: start.slice(11), pass },
    { kind: 'leaves', ...leaving, pass },
  ];
}

/** A door's departure and its next arrival stand together, since the flat is cleaned between them. */
const inOrder = (a: Movement, b: Movement): number =>
  a.day.localeCompare(b.day) ||
  doorNamesOf(a.pass).localeCompare(doorNamesOf(b.pass), undefined, { numeric: true }) ||
  a.time.localeCompare(b.time) ||
  b.kind.localeCompare(a.kind);

/** The arrivals and departures from `first` to `last`, and those who are there on all those days. */
export function sortIntoDays(
  passes: Pass[],
  first: string,
  last: string,
): { days: Map<string, Movement[]>; throughout: Pass[] } {
  const stays = passes.filter(({ state }) => state !== 'cancelled').map(movementsOf);
  const days = new Map<string, Movement[]>();
  for (const movement of stays
    .flat()
    .filter(({ day }) => day >= first && day <= last)
    .sort(inOrder))
    days.set(movement.day, [...(days.get(movement.day) ?? []), movement]);
  const throughout = stays
    .filter(([start, end]) => start.day < first && end.day > last)
    .map(([{ pass }]) => pass);
  return { days, throughout };
}
