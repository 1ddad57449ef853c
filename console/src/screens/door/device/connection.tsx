import { Alert, Button, Group, Stack } from '@mantine/core';
import { useForm } from '@mantine/form';
import { useQuery } from '@tanstack/react-query';
import { t } from 'i18next';
import type { MachineDevice } from 'latchkey-sdk';
import type { ReactElement } from 'react';
import { LINK_REFUSALS, LinkFields } from '../../../access/devices/link-fields';
import { api } from '../../../api/client';
import { deviceOfDoor, type FoundDevice, GATEWAYS, loadGateways } from '../../../api/devices';
import type { Door } from '../../../api/doors';
import { assertUnchanged } from '../../../api/stale';
import type { Once } from '../../../api/use-action';
import { Card } from '../../../ui/card';
import { announce, DialogForm, openDialog } from '../../../ui/dialogs';
import { Row, Rows } from '../../../ui/rows';
import { Loaded } from '../../../ui/states';
import { facts } from '../../../words/values';
import { unlink } from './unlinking';

interface Props {
  door: Door;
  device: MachineDevice;
}

function LinkSettings({ door, device, found }: Props & { found: FoundDevice }): ReactElement {
  const { deviceId: DeviceId, pinLength } = found.device;
  const form = useForm({ initialValues: { pinLength: String(pinLength), remoteOpen: device.remoteOpen } });

  async function save(once: Once): Promise<void> {
    // The same call makes a link, so an old page could bring back one that was ended.
    assertUnchanged(DeviceId, deviceOfDoor(await loadGateways(), door.macAddress)?.device.deviceId);
    const edited = {
      PinLength: form.isDirty('pinLength') ? Number(form.values.pinLength) : undefined,
      RemoteOpen: form.isDirty('remoteOpen') ? form.values.remoteOpen : undefined,
    };
    await api.linkDevice({
      ...once,
      body: { Mac: door.macAddress, GatewayId: found.gateway.id, DeviceId, ...edited },
    });
    announce(t('common.saved'));
  }

  return (
    <DialogForm form={form} refusals={LINK_REFUSALS} submit={t('common.save')} action={save}>
      <LinkFields kind={device.kind} form={form} />
      {form.isDirty('pinLength') && <Alert color="brass">{t('device.pinLengthWarning')}</Alert>}
    </DialogForm>
  );
}

function LinkDetails(props: Props & { found: FoundDevice }): ReactElement {
  const { door, found } = props;
  const { name, battery, pinLength } = found.device;
  const change = t('device.change');
  return (
    <Stack gap="xs">
      <Rows>
        <Row
          title={t('device.through', { name, gateway: found.gateway.name })}
          path="/gateways"
          details={[
            facts(
              battery !== null && t('device.battery', { battery }),
              pinLength !== null && t('device.pinsOf', { count: pinLength }),
            ),
          ]}
        />
      </Rows>
      {found.gateway.needsKey && (
        <Alert color="red" role="status" title={t('gateways.needsKey')}>
          {t('gateways.needsKeyText')}
        </Alert>
      )}
      <Group gap="xs">
        <Button variant="default" onClick={() => openDialog(change, <LinkSettings {...props} />)}>
          {change}
        </Button>
        <Button variant="light" color="red" onClick={() => unlink(door, found)}>
          {t('unlink.button')}
        </Button>
      </Group>
    </Stack>
  );
}

/** For the owner, since only they may see the gateway or change the link. */
export function Connection(props: Props): ReactElement {
  const query = useQuery(GATEWAYS);
  return (
    <Card title={t('device.connection')}>
      <Loaded query={query}>
        {(gateways) => {
          const found = deviceOfDoor(gateways, props.door.macAddress);
          return found && <LinkDetails {...props} found={found} />;
        }}
      </Loaded>
    </Card>
  );
}
