import { Button, Checkbox, Group } from '@mantine/core';
import { t } from 'i18next';
import { Download, History } from 'lucide-react';
import type { ReactElement } from 'react';
import { LogRows } from '../../access/log-rows';
import { api } from '../../api/client';
import { useSession } from '../../api/session';
import { useAction } from '../../api/use-action';
import { usePages } from '../../api/use-pages';
import { Card } from '../../ui/card';
import { Paged } from '../../ui/paged';
import { saveFile } from '../../ui/save-file';
import { singleClick } from '../../ui/single-click';
import { Empty, Failed } from '../../ui/states';
import { useFilters } from '../../ui/use-filters';
import { UsesChart } from '../../ui/uses-chart';
import { useScope } from './use-scope';

export function Openings(): ReactElement {
  const { zone } = useSession();
  const filters = useFilters();
  const scope = useScope();
  const isUnauthorizedOnly = filters.get('unauthorized') !== '';
  const body = { ...scope.body, Authorized: isUnauthorizedOnly ? false : undefined, Order: 'time' as const };
  const pages = usePages(
    ['log', body],
    (page) => api.listMachineLog({ body: { ...body, ...page } }),
    ({ MachineLog }) => MachineLog,
    50,
  );
  const download = useAction(async () => {
    // As bytes: reading it as text would drop the mark by which Excel knows UTF-8.
    const file: unknown = await api.exportMachineLog({ body, parseAs: 'blob' });
    saveFile('latchkey-log.csv', file as Blob);
  });
  const isNarrowed = scope.personId > 0 || body.From !== undefined || body.To !== undefined;
  return (
    <>
      {!isNarrowed && (
        <UsesChart
          mac={scope.mac}
          zone={scope.door?.timeZone ?? zone}
          days={30}
          isUnauthorizedOnly={isUnauthorizedOnly}
        />
      )}
      <Card>
        <Group justify="space-between" mb="xs">
          <Checkbox
            label={t('activity.unauthorized')}
            checked={isUnauthorizedOnly}
            onChange={() => filters.set({ unauthorized: isUnauthorizedOnly ? '' : '1' })}
          />
          <Button
            variant="default"
            leftSection={<Download size={16} />}
            loading={download.isBusy}
            onClick={singleClick(download.run)}
          >
            {t('activity.download')}
          </Button>
        </Group>
        {download.error !== undefined && <Failed error={download.error} />}
        <Paged pages={pages} empty={<Empty icon={History} text={t('activity.noLog')} />}>
          {(entries) => <LogRows entries={entries} />}
        </Paged>
      </Card>
    </>
  );
}
