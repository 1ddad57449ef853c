import { Alert, Checkbox, Text } from '@mantine/core';
import { t } from 'i18next';
import { type ReactElement, useState } from 'react';
import { api } from '../../../api/client';
import { deviceOfDoor, type FoundDevice, loadGateways } from '../../../api/devices';
import type { Door } from '../../../api/doors';
import { assertUnchanged } from '../../../api/stale';
import { announce, confirm, DialogForm, openDialog } from '../../../ui/dialogs';

function Unlinking({ door, found }: { door: Door; found: FoundDevice }): ReactElement {
  const { kind, deviceId } = found.device;
  const [isForced, setForced] = useState(false);
  return (
    <DialogForm
      isDangerous
      submit={t('unlink.button')}
      action={async (once) => {
        // Another device may have taken its place. With none there, this may be a retry, which the server answers.
        const fresh = deviceOfDoor(await loadGateways(), door.macAddress);
        assertUnchanged(deviceId, fresh?.device.deviceId ?? deviceId);
        await api.unlinkDevice({ ...once, body: { Mac: door.macAddress, Force: isForced } });
        announce(kind === 'lock' && !isForced ? t('unlink.doneComingOff') : t('unlink.done'));
      }}
    >
      <Text size="sm">{t(`unlink.text.${kind}`)}</Text>
      {kind === 'lock' && (
        <Checkbox label={t('unlink.force')} checked={isForced} onChange={() => setForced(!isForced)} />
      )}
      {isForced && <Alert color="red">{t('unlink.forceText')}</Alert>}
    </DialogForm>
  );
}

export function unlink(door: Door, found: FoundDevice): void {
  const title = t('unlink.title', { name: found.device.name, door: door.machineName });
  openDialog(title, <Unlinking door={door} found={found} />);
}

/** For a lock that is unlinked already, and will never confirm that its PINs are off. */
export function forgetPins({ macAddress: Mac }: Door): void {
  confirm(t('unlink.forgetTitle'), t('unlink.forceText'), t('unlink.forget'), async (once) => {
    // The same call would unlink a device that was linked meanwhile, and forget its PINs too.
    assertUnchanged(null, (await api.getMachine({ body: { MacList: { Mac } } })).MachineInfo.device);
    await api.unlinkDevice({ ...once, body: { Mac, Force: true } });
    announce(t('unlink.forgotten'));
  });
}
