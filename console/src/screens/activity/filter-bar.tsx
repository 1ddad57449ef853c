import { SimpleGrid, Text } from '@mantine/core';
import { t } from 'i18next';
import type { ReactElement } from 'react';
import { usePerson } from '../../api/people';
import { useSession } from '../../api/session';
import { Card } from '../../ui/card';
import { MomentFilter } from '../../ui/moment-filter';
import { DoorPicker, PersonPicker } from '../../ui/pickers';
import { useFilters } from '../../ui/use-filters';
import { isBrowserZone } from '../../words/time';
import { useScope } from './use-scope';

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
        <MomentFilter placeholder={t('activity.any')} name="from" label={t('draft.from')} zone={zone} />
        <MomentFilter
          placeholder={t('activity.any')}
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
