import { Button, Title } from '@mantine/core';
import { t } from 'i18next';
import type { Calendar } from 'latchkey-sdk';
import { type ReactElement, type ReactNode, useState } from 'react';
import { useAction } from '../../api/use-action';
import { Note, Row, Rows } from '../../ui/rows';
import { singleClick } from '../../ui/single-click';
import { Failed } from '../../ui/states';
import { showList } from '../../words/values';
import { takeOver } from './take-over';

function Orphan({
  calendar,
  onTaken,
}: {
  calendar: Calendar;
  onTaken: (outcome: string) => void;
}): ReactElement {
  const { run, isBusy, error } = useAction(async (_, once) => onTaken(await takeOver(calendar, once)));
  return (
    <Row
      title={calendar.name}
      details={[showList(calendar.machineNames)]}
      end={
        <Button variant="light" size="xs" loading={isBusy} onClick={singleClick(run)}>
          {t('calendar.takeOver')}
        </Button>
      }
    >
      {error !== undefined && <Failed error={error} />}
    </Row>
  );
}

/** The calendars whose creator no longer manages their doors. */
export function OrphanedCalendars({ calendars }: { calendars: Calendar[] }): ReactNode {
  const [outcomes, setOutcomes] = useState<string[]>([]);
  if (calendars.length === 0 && outcomes.length === 0) return null;
  return (
    <section aria-label={t('known.calendars')}>
      <Title order={3}>{t('known.calendars')}</Title>
      {calendars.length > 0 && <Note>{t('known.calendarsHint')}</Note>}
      <Rows>
        {calendars.map((calendar) => (
          <Orphan
            key={calendar.id}
            calendar={calendar}
            onTaken={(outcome) => setOutcomes((before) => [...before, outcome])}
          />
        ))}
      </Rows>
      <div role="status">
        {outcomes.map((outcome, place) => (
          <Note key={place}>{outcome}</Note>
        ))}
      </div>
    </section>
  );
}
