import { Button } from '@mantine/core';
import { t } from 'i18next';
import { CalendarDays, Plus } from 'lucide-react';
import type { ReactElement } from 'react';
import { CalendarForm } from '../../access/calendars/calendar-form';
import { CalendarRow } from '../../access/calendars/calendar-row';
import { WithOnlyDoor } from '../../access/with-only-door';
import { useCalendars } from '../../api/passes';
import { Card } from '../../ui/card';
import { openDialog } from '../../ui/dialogs';
import { Rows } from '../../ui/rows';
import { Empty, Loaded } from '../../ui/states';

function add(): void {
  openDialog(t('calendar.add'), <WithOnlyDoor>{(doors) => <CalendarForm doors={doors} />}</WithOnlyDoor>);
}

export function Calendars(): ReactElement {
  return (
    <Card
      title={t('calendar.title')}
      hint={t('calendar.hint')}
      action={
        <Button variant="light" leftSection={<Plus size={16} />} onClick={add}>
          {t('calendar.add')}
        </Button>
      }
    >
      <Loaded query={useCalendars()}>
        {(calendars) =>
          calendars.length === 0 ? (
            <Empty icon={CalendarDays} text={t('calendar.none')} />
          ) : (
            <Rows>
              {calendars.map((calendar) => (
                <CalendarRow key={calendar.id} calendar={calendar} />
              ))}
            </Rows>
          )
        }
      </Loaded>
    </Card>
  );
}
