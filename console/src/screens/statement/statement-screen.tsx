import { Group, Stack, Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { t } from 'i18next';
import type { Machine, StatementLine } from 'latchkey-sdk';
import type { ReactElement } from 'react';
import { api } from '../../api/client';
import { useMachine } from '../../api/doors';
import { usePerson } from '../../api/people';
import { usePages } from '../../api/use-pages';
import { MonthCard } from '../../ui/month-card';
import { Paged } from '../../ui/paged';
import { Note, Row, Rows } from '../../ui/rows';
import { Screen } from '../../ui/screen';
import { Failed, Loaded } from '../../ui/states';
import { useFilters } from '../../ui/use-filters';
import { useMonth } from '../../ui/use-month';
import { showDuration } from '../../words/devices';
import { showReason } from '../../words/holds';
import { showInstant } from '../../words/time';
import { facts, nameOf, showMoney, showMoneyChange } from '../../words/values';

function Balance({ label, amount }: { label: string; amount: number }): ReactElement {
  return (
    <Group justify="space-between" wrap="nowrap" bg="var(--page)" p="sm" bdrs="md">
      <Text size="sm">{label}</Text>
      <Text fw={650} flex="none">
        {showMoney(amount)}
      </Text>
    </Group>
  );
}

function Line({ line, zone }: { line: StatementLine; zone: string }): ReactElement {
  const { at, kind, amount, reason, seconds } = line;
  return (
    <Row
      title={t(`statement.kind.${kind}`)}
      details={[facts(showInstant(at, zone), seconds !== null && showDuration(seconds)), showReason(reason)]}
      corner={
        <Text fw={600} flex="none" pr="sm">
          {showMoneyChange(amount)}
        </Text>
      }
    />
  );
}

/** The newest line comes first, so the closing balance stands above the lines and the opening one below. */
function Statement({ door, personId }: { door: Machine; personId: number }): ReactElement {
  const month = useMonth(door.timeZone);
  const body = {
    Mac: door.macAddress,
    UserList: personId ? { UserId: personId } : undefined,
    ...month.period,
  };
  const pages = usePages(
    ['statement', body],
    (page) => api.getStatement({ body: { ...body, ...page } }),
    ({ Lines }) => Lines,
    50,
  );
  const {
    data: balances,
    error,
    refetch,
  } = useQuery({
    queryKey: ['balances', body],
    queryFn: () => api.getStatement({ body: { ...body, Limit: 1 } }),
  });
  const closing = month.isCurrent ? t('statement.balanceNow') : t('statement.closing');
  return (
    <MonthCard month={month}>
      <Stack gap="sm">
        {error && !pages.error && <Failed error={error} retry={() => void refetch()} />}
        {balances && <Balance label={closing} amount={balances.Closing} />}
        <Paged pages={pages} empty={<Note>{t('statement.none')}</Note>}>
          {(lines) => (
            <Rows>
              {lines.map((line, place) => (
                <Line key={place} line={line} zone={door.timeZone} />
              ))}
            </Rows>
          )}
        </Paged>
        {balances && <Balance label={t('statement.opening')} amount={balances.Opening} />}
      </Stack>
    </MonthCard>
  );
}

export default function StatementScreen(): ReactElement {
  const filters = useFilters();
  const personId = Number(filters.get('person')) || 0;
  const mac = filters.get('mac');
  const door = useMachine(mac);
  const { data: person } = usePerson(personId);
  const parent = personId
    ? { path: `/people/${personId}`, title: person ? nameOf(person) : t('common.person') }
    : { path: '/keys', title: t('nav.keys') };
  return (
    <Screen
      title={t('statement.title')}
      subtitle={facts(person && nameOf(person), door.data?.machineName)}
      parent={parent}
    >
      {mac === '' ? (
        <Note>{t('refusal.machine_not_found')}</Note>
      ) : (
        <Loaded query={door}>{(found) => <Statement door={found} personId={personId} />}</Loaded>
      )}
    </Screen>
  );
}
