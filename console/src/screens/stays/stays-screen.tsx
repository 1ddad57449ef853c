import { Button, Center } from '@mantine/core';
import { t } from 'i18next';
import type { ReactElement } from 'react';
import { LetInButton } from '../../access/let-in/let-in';
import { useCalendars } from '../../api/passes';
import { Screen } from '../../ui/screen';
import { TabBar } from '../../ui/tab-bar';
import { useFilters } from '../../ui/use-filters';
import { AllPasses } from './all-passes';
import { ByDay } from './by-day';
import { Calendars } from './calendars';

export function StaysScreen(): ReactElement {
  const filters = useFilters();
  const calendars = useCalendars();
  // Someone who lends one door need not hear of calendars until they ask.
  const showsCalendars = Boolean(calendars.data?.length) || filters.get('tab') === 'calendars';
  return (
    <Screen title={t('nav.stays')} subtitle={t('stays.about')} actions={<LetInButton />}>
      <TabBar
        tabs={[
          { id: 'days', label: t('stays.byDay'), content: <ByDay /> },
          { id: 'all', label: t('stays.all'), content: <AllPasses /> },
          showsCalendars && { id: 'calendars', label: t('stays.calendars'), content: <Calendars /> },
        ]}
      />
      {!showsCalendars && !calendars.isPending && (
        <Center>
          <Button variant="subtle" onClick={() => filters.set({ tab: 'calendars' })}>
            {t('stays.connect')}
          </Button>
        </Center>
      )}
    </Screen>
  );
}
