import { useQuery } from '@tanstack/react-query';
import type { ExportRequest, Machine } from 'latchkey-sdk';
import { api, doorsOrAll } from '../../api/client';
import { endOf, type Moment, startOf } from '../../ui/moment';
import { useFilters } from '../../ui/use-filters';

/** `2030-08-03` or `2030-08-03T18:00`. */
export const toFilter = ({ day, time }: Moment): string => (day && time ? `${day}T${time}` : day);

function fromFilter(text: string): Moment {
  const [, day = '', time = ''] = /^(\d{4}-\d\d-\d\d)(?:T(\d\d:\d\d))?$/.exec(text) ?? [];
  return { day, time };
}

interface Scope {
  mac: string;
  door: Machine | undefined;
  personId: number;
  from: Moment;
  to: Moment;
  /** The period ends before it starts, and is left out of `body`. */
  isBackward: boolean;
  body: Pick<ExportRequest, 'MacList' | 'UserList' | 'From' | 'To'>;
}

/** What all three lists are narrowed to. */
export function useScope(): Scope {
  const filters = useFilters();
  const [mac, personId] = [filters.get('door'), Number(filters.get('person')) || 0];
  const { data: door } = useQuery({
    queryKey: ['machine', mac],
    queryFn: async () => (await api.getMachine({ body: { MacList: { Mac: mac } } })).MachineInfo,
    enabled: mac !== '',
  });
  const [from, to] = [fromFilter(filters.get('from')), fromFilter(filters.get('to'))];
  const [From, To] = [startOf(from) ?? undefined, endOf(to) ?? undefined];
  const isBackward = From !== undefined && To !== undefined && To <= From;
  const UserList = personId ? [{ UserId: String(personId) }] : undefined;
  return {
    mac,
    door,
    personId,
    from,
    to,
    isBackward,
    body: { MacList: doorsOrAll(mac), UserList, From, To: isBackward ? undefined : To },
  };
}
