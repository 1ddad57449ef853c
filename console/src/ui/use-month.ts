import { serverNow } from '../api/clock';
import { showFace, wallClockAt } from '../words/time';
import { useFilters } from './use-filters';

export interface Month {
  /** As `2030-08`. */
  id: string;
  name: string;
  isCurrent: boolean;
  /** On the clock of each door that it is sent for. */
  period: { From: string; To: string };
  move: (months: number) => void;
}

function addMonths(id: string, months: number): string {
  const date = new Date(`${id}-01T00:00Z`);
  date.setUTCMonth(date.getUTCMonth() + months);
  return date.toISOString().slice(0, 7);
}

/** The month in the address, or else the one that is running in this zone. */
export function useMonth(zone: string): Month {
  const filters = useFilters();
  const current = wallClockAt(serverNow(), zone).slice(0, 7);
  const asked = filters.get('month');
  const id = /^2\d{3}-(0[1-9]|1[0-2])$/.test(asked) && asked < current ? asked : current;
  return {
    id,
    name: showFace(`${id}-01`, { year: 'numeric', month: 'long' }),
    isCurrent: id === current,
    period: { From: `${id}-01 00:00`, To: `${addMonths(id, 1)}-01 00:00` },
    move: (months) => filters.set({ month: addMonths(id, months) }),
  };
}
