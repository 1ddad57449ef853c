import { useQuery } from '@tanstack/react-query';
import type { Machine } from 'latchkey-sdk';
import type { ReactElement, ReactNode } from 'react';
import { allPages } from '../api/all-pages';
import { api, refsOf } from '../api/client';
import { Loaded } from '../ui/states';

interface Props {
  macs: string[];
  children: (doors: Machine[]) => ReactNode;
}

async function loadDoors(macs: string[]): Promise<Machine[]> {
  const doors = await allPages(
    (page) => api.listUserAccess({ body: { MacList: refsOf(macs), ...page } }),
    ({ Machines }) => Machines.map(({ Machine }) => Machine),
  );
  return macs.flatMap((mac) => doors.find(({ macAddress }) => macAddress === mac) ?? []);
}

/** A pass or a calendar has only its doors' names. This reads the rest, and keeps their order. */
export function WithDoors({ macs, children }: Props): ReactElement {
  const query = useQuery({ queryKey: ['doors', 'named', macs], queryFn: () => loadDoors(macs), gcTime: 0 });
  return <Loaded query={query}>{children}</Loaded>;
}
