import { t } from 'i18next';
import type { ReactElement } from 'react';
import { Screen } from '../../ui/screen';
import { TabBar } from '../../ui/tab-bar';
import { Importer } from './importer';

export default function ImportScreen(): ReactElement {
  return (
    <Screen title={t('nav.import')} subtitle={t('import.about')}>
      <TabBar
        tabs={[
          { id: 'doors', label: t('nav.doors'), content: <Importer kind="doors" /> },
          { id: 'people', label: t('nav.people'), content: <Importer kind="people" /> },
        ]}
      />
    </Screen>
  );
}
