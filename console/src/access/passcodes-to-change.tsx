import { Title } from '@mantine/core';
import { t } from 'i18next';
import type { Machine } from 'latchkey-sdk';
import { ShieldAlert } from 'lucide-react';
import type { ReactElement } from 'react';
import { doorPath } from '../api/doors';
import { Note, Row, Rows, Tile } from '../ui/rows';

/** After access was ended: the doors whose passcodes someone may remember. */
export function PasscodesToChange({ doors }: { doors: Machine[] }): ReactElement {
  return (
    <div>
      <Title order={3}>{t('removal.due')}</Title>
      <Note>{t('removal.dueHint')}</Note>
      <Rows>
        {doors.map(({ id, machineName, macAddress }) => (
          <Row
            key={id}
            lead={<Tile icon={ShieldAlert} color="brass" />}
            title={machineName}
            path={doorPath(macAddress)}
          />
        ))}
      </Rows>
    </div>
  );
}
