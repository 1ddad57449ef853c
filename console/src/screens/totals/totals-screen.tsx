import { Button, Text } from '@mantine/core';
import { t } from 'i18next';
import type { User } from 'latchkey-sdk';
import { Download, Timer } from 'lucide-react';
import type { ReactElement } from 'react';
import { api, doorsOrAll } from '../../api/client';
import { statementPath, useMachine } from '../../api/doors';
import { useSession } from '../../api/session';
import { useAction } from '../../api/use-action';
import { usePages } from '../../api/use-pages';
import { Card } from '../../ui/card';
import { MonthCard } from '../../ui/month-card';
import { Paged } from '../../ui/paged';
import { DoorPicker } from '../../ui/pickers';
import { Face, Row, Rows } from '../../ui/rows';
import { Screen } from '../../ui/screen';
import { singleClick } from '../../ui/single-click';
import { Empty, Failed } from '../../ui/states';
import { useFilters } from '../../ui/use-filters';
import { useMonth } from '../../ui/use-month';
import { showDuration } from '../../words/devices';
import { facts, nameOf, personPath, showMoney } from '../../words/values';
import { saveTotals } from './download';

export default function TotalsScreen(): ReactElement {
  const { zone } = useSession();
  const filters = useFilters();
  const mac = filters.get('door');
  const { data: door } = useMachine(mac);
  const month = useMonth(door?.timeZone ?? zone);
  const body = { MacList: doorsOrAll(mac), ...month.period };
  const pages = usePages(
    ['totals', body],
    (page) => api.getUsageTotals({ body: { ...body, ...page } }),
    ({ Totals }) => Totals,
  );
  const download = useAction(() => saveTotals(body, month.id));
  // A statement is of one door. The person's page leads to each of theirs.
  const pathOf = (user: User): string | undefined =>
    personPath(user) && mac
      ? statementPath(mac, { person: String(user.id), month: month.id })
      : personPath(user);
  return (
    <Screen
      title={t('totals.title')}
      subtitle={t('totals.hint')}
      parent={{ path: '/activity?tab=paid', title: t('activity.paid') }}
      actions={
        <Button
          variant="default"
          leftSection={<Download size={16} />}
          loading={download.isBusy}
          onClick={singleClick(download.run)}
        >
          {t('activity.download')}
        </Button>
      }
    >
      {download.error !== undefined && <Failed error={download.error} />}
      <Card>
        <DoorPicker
          clearable
          placeholder={t('activity.allDoors')}
          value={door ?? null}
          onChange={(chosen) => filters.set({ door: chosen?.macAddress ?? '' })}
        />
      </Card>
      <MonthCard month={month}>
        <Paged pages={pages} empty={<Empty icon={Timer} text={t('totals.none')} />}>
          {(totals) => (
            <Rows>
              {totals.map(({ User, uses, seconds, cost }) => (
                <Row
                  key={User.id}
                  lead={<Face user={User} />}
                  title={nameOf(User)}
                  path={pathOf(User)}
                  details={[facts(t('totals.uses', { count: uses }), showDuration(seconds))]}
                  corner={
                    <Text fw={600} flex="none">
                      {showMoney(cost)}
                    </Text>
                  }
                />
              ))}
            </Rows>
          )}
        </Paged>
      </MonthCard>
    </Screen>
  );
}
