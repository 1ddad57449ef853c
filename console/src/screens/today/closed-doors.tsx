import { useQuery } from '@tanstack/react-query';
import { t } from 'i18next';
import type { ReactNode } from 'react';
import { HoldRow } from '../../access/holds/hold-row';
import { allPages } from '../../api/all-pages';
import { api, refsOf } from '../../api/client';
import { doorPath } from '../../api/doors';
import { useClosures } from '../../api/holds';
import { useServerNow } from '../../api/use-server-now';
import { Card } from '../../ui/card';
import { Rows } from '../../ui/rows';
import { Failed } from '../../ui/states';

/** It shows nothing while every door is open. */
export function ClosedDoors(): ReactNode {
  const now = useServerNow();
  const closures = useClosures();
  const running = closures.data?.filter(({ startsAt }) => Date.parse(startsAt) <= now) ?? [];
  const macs = [...new Set(running.map(({ mac }) => mac))];
  // The closures include those of doors to which the reader only has a key.
  const managed = useQuery({
    queryKey: ['managed among', macs],
    queryFn: () =>
      allPages(
        (page) => api.listUserAccess({ body: { MacList: refsOf(macs), Managed: true, ...page } }),
        ({ Machines }) => Machines.map(({ Machine }) => Machine.macAddress),
      ),
    enabled: macs.length > 0,
  });
  const own = running.filter(({ mac }) => managed.data?.includes(mac));
  const failed = [closures, managed].find(({ error }) => error);
  if (own.length === 0 && !failed) return null;
  return (
    <Card title={t('today.closed')} count={managed.data?.length}>
      {failed && <Failed error={failed.error} retry={() => void failed.refetch()} />}
      <Rows>
        {own.map((closure) => (
          <HoldRow key={closure.id} hold={closure} title={closure.machineName} path={doorPath(closure.mac)} />
        ))}
      </Rows>
    </Card>
  );
}
