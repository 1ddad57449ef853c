import { t } from 'i18next';
import type { ReactElement } from 'react';
import { Screen } from '../../ui/screen';
import { TabBar } from '../../ui/tab-bar';
import { Changes } from './changes';
import { FilterBar } from './filter-bar';
import { Openings } from './openings';
import { PaidUses } from './paid-uses';

export function ActivityScreen(): ReactElement {
  return (
    <Screen title={t('nav.activity')}>
      <FilterBar />
      <TabBar
        tabs={[
          { id: 'log', label: t('activity.log'), content: <Openings /> },
          { id: 'paid', label: t('activity.paid'), content: <PaidUses /> },
          { id: 'audit', label: t('activity.audit'), content: <Changes /> },
        ]}
      />
    </Screen>
  );
}
