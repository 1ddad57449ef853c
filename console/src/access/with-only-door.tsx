import { useQuery } from '@tanstack/react-query';
import type { Machine } from 'latchkey-sdk';
import { type ReactNode, useState } from 'react';
import { api } from '../api/client';
import { useSession } from '../api/session';
import { Loaded } from '../ui/states';

/** The doors that a new form starts with. Someone who manages one door need not choose it. */
export function WithOnlyDoor({ children }: { children: (doors: Machine[]) => ReactNode }): ReactNode {
  // It is fixed at the start, since a change would empty the form.
  const [hasOneDoor] = useState(useSession().doorCount === 1);
  const query = useQuery({
    queryKey: ['only door'],
    queryFn: async () => (await api.listMachines({ body: { Managed: true, Limit: 1 } })).Machines,
    enabled: hasOneDoor,
    gcTime: 0,
  });
  return hasOneDoor ? <Loaded query={query}>{children}</Loaded> : children([]);
}
