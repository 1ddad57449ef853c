import { Alert, Button, Text } from '@mantine/core';
import { t } from 'i18next';
import { Lock, Power } from 'lucide-react';
import type { ReactElement } from 'react';
import { Link } from 'wouter';
import { OnlineBadge } from '../../access/devices/online-badge';
import { api } from '../../api/client';
import type { FoundDevice } from '../../api/devices';
import { devicePath } from '../../api/doors';
import { announce, confirm, openDialog } from '../../ui/dialogs';
import { MoreMenu } from '../../ui/more-menu';
import { Row, Tile } from '../../ui/rows';
import { facts } from '../../words/values';
import { MakeDoor } from './make-door';

function forget({ gateway, device: { deviceId, name, pinsRemoving } }: FoundDevice): void {
  confirm(
    t('gateways.forgetTitle', { name }),
    t('gateways.forgetText'),
    t('gateways.forget'),
    async (once) => {
      await api.forgetDevice({
        ...once,
        body: { GatewayId: gateway.id, DeviceId: deviceId, Force: pinsRemoving > 0 },
      });
      announce(t('gateways.forgotten'));
    },
    pinsRemoving > 0 && (
      <Alert color="red" role="note">
        {t('gateways.forgetPins', { count: pinsRemoving })}
      </Alert>
    ),
  );
}

export function DeviceRow(found: FoundDevice): ReactElement {
  const { deviceId, name, kind, online, battery, mac, pinsRemoving } = found.device;
  const makeDoor = (): void => openDialog(t('makeDoor.title', { name }), <MakeDoor {...found} />);
  return (
    <Row
      lead={<Tile icon={kind === 'lock' ? Lock : Power} color={mac ? 'pine' : 'gray'} />}
      title={name}
      badge={<OnlineBadge isOnline={online} />}
      details={[
        facts(t(`device.kind.${kind}`), battery !== null && t('device.battery', { battery }), deviceId),
      ]}
      end={
        mac ? (
          <Button component={Link} href={devicePath(mac)} variant="default" size="xs">
            {t('gateways.toDoor')}
          </Button>
        ) : (
          <Button size="xs" onClick={makeDoor}>
            {t('makeDoor.button')}
          </Button>
        )
      }
      corner={
        !mac && (
          <MoreMenu
            name={name}
            choices={[{ label: t('gateways.forget'), isDangerous: true, onChoose: () => forget(found) }]}
          />
        )
      }
    >
      {pinsRemoving > 0 && (
        <Text size="sm" fw={600}>
          {t('pins.comingOff', { count: pinsRemoving })}
        </Text>
      )}
    </Row>
  );
}
