import { SimpleGrid, Text } from '@mantine/core';
import { t } from 'i18next';
import { type ReactElement, useState } from 'react';
import { usePerson } from '../../api/people';
import { useSession } from '../../api/session';
import { Card } from '../../ui/card';
import { emptyOrDay, type Moment } from '../../ui/moment';
import { MomentField } from '../../ui/moment-field';
import { DoorPicker, PersonPicker } from '../../ui/pickers';
import { useFilters } from '../../ui/use-filters';
import { isBrowserZone, parseDay } from '../../words/time';
import { toFilter, useScope } from './use-scope';

interface BoundProps {
  name: 'from' | 'to';
  label: string;
  zone: string | undefined;
  error?: string;
}

/** What is half typed stays here. The address gets what can be read, and wins when Back changes it. */
function Bound({ name, error, ...props }: BoundProps): ReactElement {
  const filters = useFilters();
  const applied = useScope()[name];
  const [typed, setTyped] = useState<{ moment: Moment; filter: string }>();
  const moment = typed?.filter === filters.get(name) ? typed.moment : applied;
  const change = (next: Moment): void => {
    const filter = toFilter({ ...next, day: parseDay(next.day) ?? '' });
    setTyped({ moment: next, filter });
    filters.set({ [name]: filter }, { replace: filters.get(name) !== '' });
  };
  return (
    <MomentField
      {...props}
      placeholder={t('activity.any')}
      value={moment}
      onChange={change}
      error={error ?? (moment.day.length >= 10 && emptyOrDay(moment))}
    />
  );
}

export function FilterBar(): ReactElement {
  const filters = useFilters();
  const { door, personId, isBackward } = useScope();
  const { data: person } = usePerson(personId);
  const { zone: usualZone } = useSession();
  const zone = door?.timeZone;
  return (
    <Card>
      <SimpleGrid cols={{ base: 1, xs: 2 }} spacing="sm" role="search">
        <DoorPicker
          clearable
          placeholder={t('activity.allDoors')}
          value={door ?? null}
          onChange={(chosen) => filters.set({ door: chosen?.macAddress ?? '' })}
        />
        <PersonPicker
          clearable
          placeholder={t('activity.everyone')}
          value={person ?? null}
          onChange={(chosen) => filters.set({ person: chosen ? String(chosen.id) : '' })}
        />
        <Bound name="from" label={t('draft.from')} zone={zone} />
        <Bound
          name="to"
          label={t('draft.until')}
          zone={zone}
          error={isBackward ? t('draft.backward') : undefined}
        />
      </SimpleGrid>
      {!door && !isBrowserZone(usualZone) && (
        <Text size="xs" c="dimmed" mt="xs">
          {t('activity.eachClock')}
        </Text>
      )}
    </Card>
  );
}
