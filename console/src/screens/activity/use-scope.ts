import type { ExportRequest, Machine } from 'latchkey-sdk';
import { doorsOrAll } from '../../api/client';
import { useMachine } from '../../api/doors';
import { endOf, fromFilter, startOf } from '../../ui/moment';
import { useFilters } from '../../ui/use-filters';

interface Scope {
  mac: string;
  door: Machine | undefined;
  personId: number;
  /** The period ends before it starts, and is left out of `body`. */
  isBackward: boolean;
  body: Pick<ExportRequest, 'MacList' | 'UserList' | 'From' | 'To'>;
}

/** What all three lists are narrowed to. */
export function useScope(): Scope {
  const filters = useFilters();
  const mac = filters.get('door');
  const personId = Number(filters.get('person')) || 0;
  const { data: door } = useMachine(mac);
  const from = fromFilter(filters.get('from'));
  const to = fromFilter(filters.get('to'));
  const From = startOf(from) ?? undefined;
  const To = endOf(to) ?? undefined;
  const isBackward = From !== undefined && To !== undefined && To <= From;
  const UserList = personId ? [{ UserId: String(personId) }] : undefined;
  return {
    mac,
    door,
    personId,
    isBackward,
    body: { MacList: doorsOrAll(mac), UserList, From, To: isBackward ? undefined : To },
  };
}
