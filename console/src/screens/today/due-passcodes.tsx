import { t } from 'i18next';
import { ShieldAlert } from 'lucide-react';
import type { ReactElement } from 'react';
import { ChangePasscodeButton, whyDue } from '../../access/passcode-change';
import { ALL_DOORS, api } from '../../api/client';
import { doorPath } from '../../api/doors';
import { usePages } from '../../api/use-pages';
import { Card } from '../../ui/card';
import { Paged } from '../../ui/paged';
import { Row, Rows, Tile } from '../../ui/rows';
import { AllClear } from './all-clear';

export function DuePasscodes(): ReactElement {
  const pages = usePages(
    ['due passcodes'],
    (page) => api.listDuePasscodes({ body: { MacList: ALL_DOORS, ...page } }),
    ({ Machines }) => Machines,
    5,
  );
  return (
    <Card title={t('today.passcodes')} count={pages.total}>
      <Paged pages={pages} empty={<AllClear>{t('today.noPasscodes')}</AllClear>}>
        {(doors) => (
          <Rows>
            {doors.map((due) => (
              <Row
                key={due.Machine.id}
                lead={<Tile icon={ShieldAlert} color="brass" />}
                title={due.Machine.machineName}
                path={doorPath(due.Machine.macAddress)}
                details={whyDue(due)}
                end={<ChangePasscodeButton door={due.Machine} />}
              />
            ))}
          </Rows>
        )}
      </Paged>
    </Card>
  );
}
