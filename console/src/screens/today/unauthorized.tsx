import { t } from 'i18next';
import type { ReactElement } from 'react';
import { LogRows } from '../../access/log-rows';
import { ALL_DOORS, api } from '../../api/client';
import { useSession } from '../../api/session';
import { usePages } from '../../api/use-pages';
import { Card } from '../../ui/card';
import { Paged } from '../../ui/paged';
import { addDays, nowIn } from '../../words/time';
import { AllClear } from './all-clear';

export function Unauthorized(): ReactElement {
  const From = `${addDays(nowIn(useSession().zone).slice(0, 10), -7)} 00:00`;
  const body = { MacList: ALL_DOORS, Authorized: false, From, Order: 'time' as const };
  const pages = usePages(
    ['log', body],
    (page) => api.listMachineLog({ body: { ...body, ...page } }),
    ({ MachineLog }) => MachineLog,
    5,
  );
  return (
    <Card title={t('today.unauthorized')} hint={t('chart.period', { days: 7 })}>
      <Paged pages={pages} empty={<AllClear>{t('today.noUnauthorized')}</AllClear>}>
        {(entries) => <LogRows entries={entries} isBrief />}
      </Paged>
    </Card>
  );
}
