import { t } from 'i18next';
import type { ReactNode } from 'react';
import { CalendarRow } from '../../access/calendars/calendar-row';
import { PassRows } from '../../access/passes/pass-row';
import { useCalendars, usePasses } from '../../api/passes';
import { Card } from '../../ui/card';
import { Paged } from '../../ui/paged';
import { Rows } from '../../ui/rows';
import { Failed } from '../../ui/states';

/** It shows nothing while nothing is wrong. */
export function StayProblems(): ReactNode {
  const calendars = useCalendars();
  const passes = usePasses({ WithProblems: true }, 5);
  const failing = calendars.data?.filter(({ problem }) => problem !== null) ?? [];
  const count = failing.length + (passes.items?.length ?? 0);
  if (count === 0 && !calendars.error && !passes.error) return null;
  return (
    <Card title={t('today.stays')} count={passes.loadMore ? undefined : count}>
      {calendars.error && !passes.error && (
        <Failed error={calendars.error} retry={() => void calendars.refetch()} />
      )}
      <Rows>
        {failing.map((calendar) => (
          <CalendarRow key={calendar.id} calendar={calendar} />
        ))}
      </Rows>
      <Paged pages={passes} empty={null}>
        {(found) => <PassRows passes={found} />}
      </Paged>
    </Card>
  );
}
