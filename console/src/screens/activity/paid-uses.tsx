import { Badge, Button, Checkbox, Group, Text } from '@mantine/core';
import { t } from 'i18next';
import type { Use } from 'latchkey-sdk';
import { Timer } from 'lucide-react';
import type { ReactElement } from 'react';
import { Link } from 'wouter';
import { addCredit, endUse } from '../../access/credit';
import { api } from '../../api/client';
import { serverNow } from '../../api/clock';
import { useSession } from '../../api/session';
import { usePages } from '../../api/use-pages';
import { Card } from '../../ui/card';
import { MoreMenu } from '../../ui/more-menu';
import { Paged } from '../../ui/paged';
import { Face, Row, Rows } from '../../ui/rows';
import { Empty } from '../../ui/states';
import { useFilters } from '../../ui/use-filters';
import { DAY_MS, showInstant } from '../../words/time';
import { facts, nameOf, showMoney } from '../../words/values';
import { useScope } from './use-scope';

/** The server takes no older time. */
const CORRECTABLE_MS = 30 * DAY_MS;

function UseRow({
  use: { User, Machine, startedAt, endedAt, endedBy, hourlyRate, costSoFar, corrected },
}: {
  use: Use;
}): ReactElement {
  // Managers pay nothing, so there is nothing to put right in a use of theirs.
  const isEditable = useSession().me.id !== User.id && hourlyRate > 0;
  const mayEnd = isEditable && (endedAt === null || serverNow() - Date.parse(endedAt) < CORRECTABLE_MS);
  const end = (): void => endUse(User, Machine, startedAt, endedAt);
  const money = showMoney(costSoFar);
  const minutes = endedAt && Math.round((Date.parse(endedAt) - Date.parse(startedAt)) / 60_000);
  const title = facts(nameOf(User), Machine.machineName);
  const unstopped = endedAt ? t('paid.forgotten') : t('paid.running');
  return (
    <Row
      lead={<Face user={User} />}
      title={title}
      path={`/people/${User.id}`}
      badge={endedBy !== 'stop' && <Badge color={endedAt ? 'brass' : 'pine'}>{unstopped}</Badge>}
      details={[
        facts(
          showInstant(startedAt, Machine.timeZone),
          minutes !== null && t('paid.minutes', { minutes }),
          corrected && t('paid.corrected'),
        ),
      ]}
      end={
        <>
          {endedBy !== 'stop' && mayEnd && (
            <Button variant="default" size="xs" onClick={end}>
              {endedAt ? t('credit.correct') : t('credit.end')}
            </Button>
          )}
          <Text fw={600}>{endedAt ? money : t('paid.soFar', { money })}</Text>
        </>
      }
      corner={
        isEditable && (
          <MoreMenu
            name={title}
            choices={[
              endedBy === 'stop' && mayEnd && { label: t('credit.correct'), onChoose: end },
              { label: t('credit.add'), onChoose: () => addCredit(User, Machine) },
            ]}
          />
        )
      }
    />
  );
}

export function PaidUses(): ReactElement {
  const filters = useFilters();
  const isUnstoppedOnly = filters.get('unstopped') !== '';
  const { mac, body: scope } = useScope();
  const body = { ...scope, Stopped: isUnstoppedOnly ? false : undefined };
  const pages = usePages(
    ['uses', body],
    (page) => api.listMachineUsage({ body: { ...body, ...page } }),
    ({ Usage }) => Usage,
  );
  return (
    <Card>
      <Group justify="space-between" mb="xs">
        <Checkbox
          label={t('paid.unstopped')}
          checked={isUnstoppedOnly}
          onChange={() => filters.set({ unstopped: isUnstoppedOnly ? '' : '1' })}
        />
        <Button
          component={Link}
          href={mac ? `/totals?${new URLSearchParams({ door: mac })}` : '/totals'}
          variant="default"
        >
          {t('totals.title')}
        </Button>
      </Group>
      <Paged pages={pages} empty={<Empty icon={Timer} text={t('paid.none')} />}>
        {(uses) => (
          <Rows>
            {uses.map((use) => (
              <UseRow key={use.id} use={use} />
            ))}
          </Rows>
        )}
      </Paged>
    </Card>
  );
}
