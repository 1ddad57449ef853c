import { Alert, SimpleGrid, Stack } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { t } from 'i18next';
import type { User } from 'latchkey-sdk';
import type { ReactElement } from 'react';
import { api } from '../../api/client';
import type { Door } from '../../api/doors';
import { usePerson } from '../../api/people';
import { Card } from '../../ui/card';
import { fromFilter, startOf } from '../../ui/moment';
import { MomentFilter } from '../../ui/moment-filter';
import { PersonPicker } from '../../ui/pickers';
import { Loaded } from '../../ui/states';
import { useFilters } from '../../ui/use-filters';
import { showWallClock, type WallClock, withZone } from '../../words/time';
import { facts, nameOf } from '../../words/values';
import { verdictOf } from '../../words/verdict';

function Answer({ door, person, at }: { door: Door; person: User; at: WallClock | null }): ReactElement {
  const body = { Mac: door.macAddress, UserList: { UserId: person.id }, At: at ?? undefined };
  const query = useQuery({
    queryKey: ['verdict', body],
    queryFn: async () => (await api.checkAccess({ body })).Access,
  });
  const words = {
    name: nameOf(person),
    when: at ? t('why.at', { time: withZone(showWallClock(at), door.timeZone) }) : t('why.now'),
  };
  return (
    <Loaded query={query}>
      {(verdict) => {
        const { color, status, when } = verdictOf(verdict, door.timeZone);
        const title = verdict.allowed ? t('why.can', words) : t('why.cannot', words);
        return (
          <Alert color={color} role="status" title={title}>
            {verdict.allowed ? when : facts(status, when)}
          </Alert>
        );
      }}
    </Loaded>
  );
}

export function AskWhy({ door }: { door: Door }): ReactElement {
  const filters = useFilters();
  const { data: person } = usePerson(Number(filters.get('who')) || 0);
  return (
    <Card title={t('why.title')}>
      <Stack gap="sm">
        <SimpleGrid cols={{ base: 1, md: 2 }} spacing="sm">
          <PersonPicker
            value={person ?? null}
            onChange={(chosen) => filters.set({ who: chosen ? String(chosen.id) : '' })}
          />
          <MomentFilter name="at" label={t('why.when')} placeholder={t('draft.now')} zone={door.timeZone} />
        </SimpleGrid>
        {person && <Answer door={door} person={person} at={startOf(fromFilter(filters.get('at')))} />}
      </Stack>
    </Card>
  );
}
