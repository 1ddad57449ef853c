import { Title } from '@mantine/core';
import { t } from 'i18next';
import type { Machine } from 'latchkey-sdk';
import { Lock } from 'lucide-react';
import type { ReactElement } from 'react';
import { devicePath } from '../../api/doors';
import { Note, Row, Rows, Tile } from '../../ui/rows';

/** After many people lost their keys to `locks` at once. Each door's page has the names. */
export function LocksToWatch({
  locks,
  text = t('pinRemoval.many'),
}: {
  locks: Machine[];
  text?: string;
}): ReactElement {
  return (
    <div>
      <Title order={3}>{t('pinRemoval.title')}</Title>
      <Note>{text}</Note>
      <Rows>
        {locks.map(({ macAddress, machineName }) => (
          <Row
            key={macAddress}
            lead={<Tile icon={Lock} color="brass" />}
            title={machineName}
            path={devicePath(macAddress)}
          />
        ))}
      </Rows>
    </div>
  );
}
