import { Button, Group } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { t } from 'i18next';
import { type ReactElement, useState } from 'react';
import { CalendarRow } from '../../../access/calendars/calendar-row';
import { KnownPasses } from '../../../access/passes/known-passes';
import { allPages } from '../../../api/all-pages';
import { api } from '../../../api/client';
import { serverNow } from '../../../api/clock';
import { useCalendars } from '../../../api/passes';
import { useSession } from '../../../api/session';
import { Card } from '../../../ui/card';
import { Note, Rows } from '../../../ui/rows';
import { Loaded } from '../../../ui/states';
import { DAY_MS } from '../../../words/time';
import { Contacts } from '../contacts';
import { LostDoors } from './lost-doors';
import { RecentKeys } from './recent-keys';
import { StepHeading } from './step-heading';

const DAYS_REVIEWED = 30;

/** All of them, and not only the user's own, since a manager can read the link of each. */
function UnendedPasses(): ReactElement {
  const query = useQuery({
    queryKey: ['unended passes'],
    queryFn: () =>
      allPages(
        (page) => api.listPasses({ body: { Unended: true, ...page } }),
        ({ Passes }) => Passes,
      ),
    refetchInterval: false,
  });
  return (
    <Card>
      <Loaded query={query}>
        {(passes) => (
          <>
            <KnownPasses passes={passes} title={t('leak.passes')} hint={t('leak.passesHint')} />
            {passes.length === 0 && <Note>{t('leak.noPasses')}</Note>}
          </>
        )}
      </Loaded>
    </Card>
  );
}

function OwnCalendars(): ReactElement {
  const { me } = useSession();
  return (
    <Card title={t('leak.calendars')} hint={t('leak.calendarsHint')}>
      <Loaded query={useCalendars()}>
        {(calendars) => {
          const own = calendars.filter(({ creatorId }) => creatorId === me.id);
          if (own.length === 0) return <Note>{t('leak.noCalendars')}</Note>;
          return (
            <Rows>
              {own.map((calendar) => (
                <CalendarRow key={calendar.id} calendar={calendar} />
              ))}
            </Rows>
          );
        }}
      </Loaded>
    </Card>
  );
}

/** What outlives the old password. It comes before the passcodes, or a key of the intruder would show the new ones. */
export function ReviewStep({ onNext }: { onNext: () => void }): ReactElement {
  const { manages } = useSession();
  const [since] = useState(() => new Date(serverNow() - DAYS_REVIEWED * DAY_MS).toISOString());
  return (
    <>
      <StepHeading title={t('leak.reviewTitle')} hint={t('leak.reviewHint')} />
      <Contacts />
      {manages && (
        <>
          <RecentKeys since={since} />
          <UnendedPasses />
          <OwnCalendars />
        </>
      )}
      {/* Someone who manages nothing may have lost every door. */}
      <LostDoors since={since} />
      <Group justify="end">
        <Button onClick={onNext}>{t('leak.toPasscodes')}</Button>
      </Group>
    </>
  );
}
