import { Button, Group, SimpleGrid } from '@mantine/core';
import { t } from 'i18next';
import type { UserAccess } from 'latchkey-sdk';
import { KeyRound } from 'lucide-react';
import type { ReactElement } from 'react';
import { useQuery } from '@tanstack/react-query';
import { Link } from 'wouter';
import { api, doorsOrAll } from '../../api/client';
import { useSession } from '../../api/session';
import { usePages } from '../../api/use-pages';
import { Card } from '../../ui/card';
import { Paged } from '../../ui/paged';
import { Screen } from '../../ui/screen';
import { SearchField } from '../../ui/search-field';
import { Empty } from '../../ui/states';
import { useFilters } from '../../ui/use-filters';
import { askForAccess } from './ask-dialog';
import { KeyCard } from './key-card';
import { MyRequests } from './my-requests';

const FEW = 6;

/** Those that work come first, and those that never will again last. */
const rankOf = ({ Access, Records }: UserAccess): number => (Access.allowed ? 0 : Records.length > 0 ? 1 : 2);

export function KeysScreen(): ReactElement {
  const { manages } = useSession();
  const filters = useFilters();
  const search = filters.get('q');
  const mac = filters.get('door');
  const body = {
    MacList: doorsOrAll(mac),
    Search: search || undefined,
    ...(!mac && { Managed: false, GivenUp: false }),
  };
  const pages = usePages(
    ['keys', body],
    (page) => api.listUserAccess({ body: { ...body, ...page } }),
    ({ Machines }) => Machines,
    50,
  );
  // Pages go by the doors' age, so a key that works may be on a later one.
  const { data: working = [] } = useQuery({
    queryKey: ['keys', 'working', body],
    queryFn: async () => (await api.listUserAccess({ body: { ...body, Allowed: true, Limit: 50 } })).Machines,
    enabled: pages.loadMore !== undefined,
  });
  const withWorking = (keys: UserAccess[]): UserAccess[] => [
    ...keys,
    ...working.filter(({ Machine }) => pages.loadMore && !keys.some((key) => key.Machine.id === Machine.id)),
  ];
  const none = manages ? t('keys.noneForManager') : t('keys.none');
  return (
    <Screen
      title={t('nav.keys')}
      actions={
        mac ? (
          <Button variant="default" onClick={() => filters.set({ door: '' })}>
            {t('keys.all')}
          </Button>
        ) : (
          <Button variant="default" onClick={() => askForAccess()}>
            {t('keys.ask')}
          </Button>
        )
      }
    >
      {(search !== '' || (pages.total ?? FEW) > FEW) && (
        <Group>
          <SearchField label={t('keys.search')} />
        </Group>
      )}
      <Paged
        pages={pages}
        empty={
          <Card>
            <Empty icon={KeyRound} text={search ? t('common.noMatch') : none}>
              {!manages && !search && (
                <Button component={Link} href="/doors" variant="subtle">
                  {t('keys.ownLock')}
                </Button>
              )}
            </Empty>
          </Card>
        }
      >
        {(keys) => (
          <SimpleGrid cols={{ base: 1, md: 2 }} style={{ alignItems: 'start' }}>
            {withWorking(keys)
              .toSorted((a, b) => rankOf(a) - rankOf(b))
              .map((key) => (
                <KeyCard key={key.Machine.id} access={key} />
              ))}
          </SimpleGrid>
        )}
      </Paged>
      <MyRequests />
    </Screen>
  );
}
