import { Alert, Button, SimpleGrid, Stack } from '@mantine/core';
import type { UseQueryResult } from '@tanstack/react-query';
import { t } from 'i18next';
import type { MachinePin } from 'latchkey-sdk';
import type { ReactElement } from 'react';
import { changePin, OwnPin, useOwnPin } from '../../../access/devices/own-pin';
import { hasLock } from '../../../api/devices';
import type { Door } from '../../../api/doors';
import { Card } from '../../../ui/card';
import { Connection } from './connection';
import { DeviceEvents } from './events';
import { Pins } from './pins';
import { DeviceStatus } from './status';
import { forgetPins } from './unlinking';

/** The keys screen leaves out the doors that one manages, so a manager's own PIN is here. */
function ManagersPin({ door }: { door: Door }): ReactElement {
  const query = useOwnPin(door, [{ Mac: door.macAddress }]);
  return (
    <Card title={t('ownPin.title')}>
      <OwnPin door={door} query={query} />
      <Button variant="default" size="xs" mt="sm" onClick={() => changePin(door)}>
        {t('ownPin.change')}
      </Button>
    </Card>
  );
}

function Unlinked({ door }: { door: Door }): ReactElement {
  return (
    <Alert color="brass" role="status" radius="lg" title={t('unlink.pending')}>
      <Stack gap="xs" align="start">
        {t('unlink.pendingText')}
        {door.owned && (
          <Button variant="default" size="xs" onClick={() => forgetPins(door)}>
            {t('unlink.force')}
          </Button>
        )}
      </Stack>
    </Alert>
  );
}

export function DeviceTab({ door, pins }: { door: Door; pins: UseQueryResult<MachinePin[]> }): ReactElement {
  const { device } = door;
  if (!device)
    return (
      <>
        <Unlinked door={door} />
        <Pins query={pins} />
      </>
    );
  const isLock = hasLock(door);
  return (
    <SimpleGrid cols={{ base: 1, md: 2 }} style={{ alignItems: 'start' }}>
      <Stack>
        <DeviceStatus door={door} device={device} />
        {/* A relay may have taken the place of a lock whose PINs are still coming off. */}
        {(isLock || Boolean(pins.data?.length)) && <Pins query={pins} />}
      </Stack>
      <Stack>
        {isLock && <ManagersPin door={door} />}
        {isLock && <DeviceEvents door={door} />}
        {door.owned && <Connection door={door} device={device} />}
      </Stack>
    </SimpleGrid>
  );
}
