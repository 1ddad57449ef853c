// Passes are offered for renewal only after a manager is off, since until then they could read the new links too.
import { Alert } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { t } from 'i18next';
import type { MachineRef } from 'latchkey-sdk';
import type { ReactElement, ReactNode } from 'react';
import { usePasses } from '../../api/passes';
import { Failed, Loading } from '../../ui/states';
import { KnownPasses } from './known-passes';
import { type Departure, type LeftBehind, loadLeftBehind } from './left-behind';
import { OrphanedCalendars } from '../calendars/orphaned-calendars';

function AfterManager({ departure, known }: { departure: Departure; known?: LeftBehind }): ReactElement {
  const { data, error, refetch } = useQuery({
    queryKey: ['left behind', departure],
    queryFn: () => loadLeftBehind(departure),
    initialData: known,
    gcTime: 0,
  });
  return (
    <>
      {error ? (
        <Failed title={t('known.unread')} error={error} retry={() => void refetch()} />
      ) : (
        !data && <Loading />
      )}
      <KnownPasses passes={data?.passes ?? []} />
      <OrphanedCalendars calendars={data?.calendars ?? []} />
    </>
  );
}

/** What to show once someone has stopped managing, or false for nothing. It never throws, since that change is made. */
export async function afterManager(departure: Departure): Promise<ReactElement | false> {
  if (departure.macs.length === 0) return false;
  const known = await loadLeftBehind(departure).catch(() => undefined);
  const isEmpty = known?.passes.length === 0 && known.calendars.length === 0;
  return !isEmpty && <AfterManager departure={departure} known={known} />;
}

/** For a manager whose role is about to get an earlier end. */
export function PassesOutlast({ doors }: { doors: MachineRef[] }): ReactNode {
  const { items } = usePasses({ MacList: doors, Unended: true }, 1);
  return (
    Boolean(items?.length) && (
      <Alert color="brass" role="note">
        {t('known.later')}
      </Alert>
    )
  );
}
