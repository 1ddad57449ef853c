import { useQuery } from '@tanstack/react-query';
import { t } from 'i18next';
import type { UserAccess } from 'latchkey-sdk';
import { CalendarClock } from 'lucide-react';
import type { ReactElement } from 'react';
import { Availability } from '../../access/holds/availability';
import { HoldRow } from '../../access/holds/hold-row';
import { takesReservations, useOwnReservations } from '../../api/holds';
import { accessOf } from '../../api/people';
import { useSession } from '../../api/session';
import { Card } from '../../ui/card';
import { Note, Rows } from '../../ui/rows';
import { Screen } from '../../ui/screen';
import { Empty, Loaded } from '../../ui/states';
import { useFilters } from '../../ui/use-filters';
import { showDuration } from '../../words/devices';
import { DayCard } from './day-card';

function OwnReservations({ access: { Machine: door } }: { access: UserAccess }): ReactElement {
  const query = useOwnReservations();
  const own = query.data?.filter(({ mac }) => mac === door.macAddress) ?? [];
  return (
    <Card title={t('reserve.own')} hint={t('reserve.ownLimit', { count: door.maxReservations })}>
      <Loaded query={query}>
        {() =>
          own.length === 0 ? (
            <Note>{t('reserve.noOwn')}</Note>
          ) : (
            <Rows>
              {own.map((hold) => (
                <HoldRow key={hold.id} hold={hold} title={door.machineName} />
              ))}
            </Rows>
          )
        }
      </Loaded>
    </Card>
  );
}

const isReservable = (access: UserAccess | null | undefined): access is UserAccess =>
  access ? access.Records.length > 0 && takesReservations(access.Machine) : false;

export default function ReserveScreen(): ReactElement {
  const { me } = useSession();
  const mac = useFilters().get('mac');
  const query = useQuery({ queryKey: ['own access', mac], queryFn: () => accessOf(me.id, mac) });
  const door = isReservable(query.data) ? query.data.Machine : undefined;
  return (
    <Screen
      title={door ? t('reserve.title', { door: door.machineName }) : t('reserve.open')}
      subtitle={door && t('reserve.hint', { duration: showDuration(door.maxReserveMinutes * 60) })}
      parent={{ path: '/keys', title: t('nav.keys') }}
    >
      <Loaded query={query}>
        {(access) =>
          isReservable(access) ? (
            <>
              <Availability access={access} />
              <DayCard access={access} />
              <OwnReservations access={access} />
            </>
          ) : (
            <Card>
              <Empty icon={CalendarClock} text={t('reserve.notHere')} />
            </Card>
          )
        }
      </Loaded>
    </Screen>
  );
}
