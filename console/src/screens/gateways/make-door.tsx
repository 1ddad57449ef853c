import { Alert, SegmentedControl, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import { useQuery } from '@tanstack/react-query';
import { t } from 'i18next';
import type { Machine, RemoteOpen } from 'latchkey-sdk';
import { type ReactElement, useState } from 'react';
import { useLocation } from 'wouter';
import { LINK_REFUSALS, LinkFields, USUAL_PIN_LENGTH } from '../../access/devices/link-fields';
import { api } from '../../api/client';
import { devicesOf, type FoundDevice, loadGateways } from '../../api/devices';
import { devicePath } from '../../api/doors';
import { assertUnchanged } from '../../api/stale';
import type { Once } from '../../api/use-action';
import { required } from '../../ui/action-form';
import { announce, DialogForm } from '../../ui/dialogs';
import { emptyOrMoney, MoneyField, readMoney } from '../../ui/numbers';
import { DoorPicker } from '../../ui/pickers';
import { Note } from '../../ui/rows';
import { Loaded } from '../../ui/states';
import { useFilters } from '../../ui/use-filters';
import { ZoneField } from '../../ui/zone-field';
import { BROWSER_ZONE } from '../../words/time';
import { addDoorFor, ownDoorWith } from './new-door';

const DOOR_REFUSALS = Object.fromEntries(
  ['not_owner', 'machine_not_found', 'already_linked', 'rate_on_lock'].map((code) => [code, 'door']),
);

/** A door must not be added for a device that was linked or forgotten since the page was loaded. */
async function assertStillFree({ gateway, device }: FoundDevice): Promise<void> {
  const fresh = devicesOf(await loadGateways()).find(
    (found) => found.gateway.id === gateway.id && found.device.deviceId === device.deviceId,
  );
  assertUnchanged(null, fresh?.device.mac);
}

interface Props extends FoundDevice {
  /** The door that is probably meant. */
  suggested: Machine | null;
}

function MakeDoorForm({ gateway, device, suggested }: Props): ReactElement {
  const [, navigate] = useLocation();
  const cameFrom = useFilters().get('door');
  const [halfMade, setHalfMade] = useState<Machine>();
  const isLock = device.kind === 'lock';
  const form = useForm({
    initialValues: {
      where: suggested ? 'existing' : 'new',
      door: suggested,
      name: device.name,
      zone: BROWSER_ZONE,
      rate: '',
      pinLength: String(USUAL_PIN_LENGTH),
      remoteOpen: (isLock ? 'managers' : 'everyone') as RemoteOpen,
    },
    validate: ({ where, door, name, rate }) =>
      where === 'new' ? { name: required(name), rate: emptyOrMoney(rate) } : { door: required(door) },
  });
  const { where, door, name, zone, rate, pinLength, remoteOpen } = form.values;

  async function link({ macAddress: Mac, machineName }: Machine, once: Once): Promise<void> {
    const settings = { PinLength: isLock ? Number(pinLength) : undefined, RemoteOpen: remoteOpen };
    await api.linkDevice({
      ...once,
      body: { Mac, GatewayId: gateway.id, DeviceId: device.deviceId, ...settings },
    });
    announce(t(`makeDoor.done.${device.kind}`, { door: machineName }));
    if (Mac === cameFrom) navigate(devicePath(Mac));
  }

  async function addAndLink(once: Once): Promise<void> {
    await assertStillFree({ gateway, device });
    const fields = { MachineName: name, TimeZone: zone, HourlyRate: readMoney(rate) };
    const added = await addDoorFor(device.deviceId, fields, once);
    try {
      await link(added, once);
    } catch (error) {
      // The door exists now, so the next press must only link it.
      form.setValues({ where: 'existing', door: added });
      setHalfMade(added);
      throw error;
    }
  }

  const choices = [
    { value: 'new', label: t('makeDoor.new') },
    { value: 'existing', label: t('makeDoor.existing') },
  ];
  return (
    <DialogForm
      form={form}
      refusals={{
        ...DOOR_REFUSALS,
        ...LINK_REFUSALS,
        MachineName: 'name',
        TimeZone: 'zone',
        HourlyRate: 'rate',
      }}
      submit={t('makeDoor.submit')}
      action={(once) => (where === 'existing' && door ? link(door, once) : addAndLink(once))}
    >
      <SegmentedControl aria-label={t('common.door')} data={choices} {...form.getInputProps('where')} />
      {where === 'new' ? (
        <>
          <TextInput label={t('common.name')} data-autofocus {...form.getInputProps('name')} />
          <ZoneField {...form.getInputProps('zone')} />
          {!isLock && (
            <MoneyField
              label={t('doors.rate')}
              placeholder={t('doors.free')}
              {...form.getInputProps('rate')}
            />
          )}
        </>
      ) : (
        <DoorPicker
          value={door}
          error={form.errors.door}
          onChange={(chosen) => form.setFieldValue('door', chosen)}
        />
      )}
      <LinkFields kind={device.kind} form={form} />
      <Note>{t(`makeDoor.consequence.${device.kind}`)}</Note>
      {halfMade && (
        <Alert color="brass" role="note">
          {t('makeDoor.halfMade', { door: halfMade.machineName })}
        </Alert>
      )}
    </DialogForm>
  );
}

/** Links a device to a new door or to one of the user's own. */
export function MakeDoor(found: FoundDevice): ReactElement {
  const cameFrom = useFilters().get('door');
  const query = useQuery({
    queryKey: ['door for', found.device.deviceId, cameFrom],
    queryFn: async () =>
      (cameFrom ? await ownDoorWith(cameFrom) : undefined) ??
      (await ownDoorWith(found.device.deviceId)) ??
      null,
    // It only sets the form's first values.
    staleTime: 'static',
    refetchInterval: false,
    gcTime: 0,
  });
  return <Loaded query={query}>{(suggested) => <MakeDoorForm {...found} suggested={suggested} />}</Loaded>;
}
