import { Group, NativeSelect } from '@mantine/core';
import { t } from 'i18next';
import { Ticket } from 'lucide-react';
import type { ReactElement } from 'react';
import { PassRows } from '../../access/passes/pass-row';
import { doorsOrAll } from '../../api/client';
import { usePasses } from '../../api/passes';
import { Card } from '../../ui/card';
import { Paged } from '../../ui/paged';
import { SearchField } from '../../ui/search-field';
import { Empty } from '../../ui/states';
import { useFilters } from '../../ui/use-filters';
import { DoorFilter } from './door-filter';

export function AllPasses(): ReactElement {
  const filters = useFilters();
  const show = filters.get('show');
  const pages = usePasses({
    MacList: doorsOrAll(filters.get('door')),
    Search: filters.get('q').trim() || undefined,
    Unended: show === 'unended' || undefined,
    WithProblems: show === 'problems' || undefined,
  });
  const isFiltered = ['door', 'q', 'show'].some((name) => filters.get(name) !== '');
  return (
    <Card>
      <Group mb="xs" align="end" gap="sm" role="search">
        <DoorFilter />
        <SearchField label={t('stays.search')} />
        <NativeSelect
          aria-label={t('stays.show')}
          data={[
            { value: '', label: t('stays.all') },
            { value: 'unended', label: t('stays.unended') },
            { value: 'problems', label: t('stays.withProblems') },
          ]}
          value={show}
          onChange={({ currentTarget }) => filters.set({ show: currentTarget.value })}
        />
      </Group>
      <Paged
        pages={pages}
        empty={<Empty icon={Ticket} text={isFiltered ? t('common.noMatch') : t('stays.none')} />}
      >
        {(passes) => <PassRows passes={passes} />}
      </Paged>
    </Card>
  );
}
