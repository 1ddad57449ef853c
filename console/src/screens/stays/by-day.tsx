import { Alert, Button, Group, Text } from '@mantine/core';
import { t } from 'i18next';
import type { Pass } from 'latchkey-sdk';
import { LogIn, LogOut, Luggage } from 'lucide-react';
import type { ReactElement } from 'react';
import { PassRow, PassRows } from '../../access/passes/pass-row';
import { doorsOrAll } from '../../api/client';
import { usePasses } from '../../api/passes';
import { useSession } from '../../api/session';
import { Card } from '../../ui/card';
import { Paged } from '../../ui/paged';
import { Rows } from '../../ui/rows';
import { Empty } from '../../ui/states';
import { Stepper } from '../../ui/stepper';
import { useFilters } from '../../ui/use-filters';
import { addDays, dayOf, nowIn, parseDay, showDay } from '../../words/time';
import { facts } from '../../words/values';
import { sortIntoDays } from './days';
import { DoorFilter } from './door-filter';

const DAYS = 14;
const ICONS = { arrives: LogIn, leaves: LogOut };

function Nobody(): ReactElement {
  const filters = useFilters();
  return (
    <Card>
      <Empty icon={Luggage} text={t('stays.nobody')}>
        <Button variant="subtle" onClick={() => filters.set({ tab: 'all' })}>
          {t('stays.seeAll')}
        </Button>
      </Empty>
    </Card>
  );
}

function Days({
  passes,
  first,
  last,
  today,
}: {
  passes: Pass[];
  first: string;
  last: string;
  today: string;
}): ReactElement {
  const { days, throughout } = sortIntoDays(passes, first, last);
  if (days.size === 0 && throughout.length === 0) return <Nobody />;
  return (
    <>
      {[...days].map(([day, movements]) => (
        <Card key={day} title={facts(day === today && t('nav.today'), showDay(day))}>
          <Rows>
            {movements.map(({ kind, time, pass }) => (
              <PassRow
                key={`${kind} ${pass.id}`}
                pass={pass}
                event={{ icon: ICONS[kind], text: t(`stays.${kind}`, { time }) }}
              />
            ))}
          </Rows>
        </Card>
      ))}
      {throughout.length > 0 && (
        <Card title={t('stays.throughout')}>
          <PassRows passes={throughout} />
        </Card>
      )}
    </>
  );
}

export function ByDay(): ReactElement {
  const filters = useFilters();
  const today = dayOf(nowIn(useSession().zone));
  const first = parseDay(filters.get('from')) ?? today;
  const last = addDays(first, DAYS - 1);
  // A day more at each end, since each pass is sorted by its own door's clock.
  const period = { From: `${addDays(first, -1)} 00:00`, To: `${addDays(last, 2)} 00:00` };
  const pages = usePasses({ MacList: doorsOrAll(filters.get('door')), ...period }, 50);
  const move = (periods: number): void => {
    const from = addDays(first, periods * DAYS);
    filters.set({ from: from === today ? '' : from });
  };
  return (
    <>
      <Group justify="space-between" align="end" gap="sm" role="search">
        <DoorFilter />
        <Group gap="sm" wrap="nowrap">
          <Text size="sm" aria-live="polite">
            {t('timeline.span', { start: showDay(first), end: showDay(last) })}
          </Text>
          <Stepper earlier={t('stays.earlier')} later={t('stays.later')} move={move} />
        </Group>
      </Group>
      {/* Pages go by when a pass was made, so the next one may add to any day. */}
      {pages.loadMore && (
        <Alert color="brass" role="note">
          <Group justify="space-between" gap="xs">
            {t('stays.incomplete')}
            <Button variant="default" size="xs" loading={pages.isLoadingMore} onClick={pages.loadMore}>
              {t('stays.loadRest')}
            </Button>
          </Group>
        </Alert>
      )}
      <Paged pages={pages} empty={<Nobody />}>
        {(passes) => <Days passes={passes} first={first} last={last} today={today} />}
      </Paged>
    </>
  );
}
