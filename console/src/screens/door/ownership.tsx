import { Alert, Button, Checkbox, Text } from '@mantine/core';
import { useForm } from '@mantine/form';
import { t } from 'i18next';
import type { User } from 'latchkey-sdk';
import { type ReactElement, type ReactNode, useState } from 'react';
import { Link, useLocation } from 'wouter';
import { api, phoneOrEmail } from '../../api/client';
import { needsNoPasscodes } from '../../api/devices';
import type { Door } from '../../api/doors';
import { IDENTITY_REFUSALS, IdentityField } from '../../ui/account-fields';
import { required } from '../../ui/action-form';
import { Card } from '../../ui/card';
import { announce, confirm, DialogForm, openDialog } from '../../ui/dialogs';
import { Row, Rows } from '../../ui/rows';
import { nameOf } from '../../words/values';

/** A transfer and a deletion both unlink the door's device. */
function UnlinkWarning({ door: { device } }: { door: Door }): ReactNode {
  return (
    device && (
      <Alert color="brass" role="note">
        {t(`ownership.unlinks.${device.kind}`)}
      </Alert>
    )
  );
}

/** It shows whose number was typed before anything happens, since a slip cannot be undone. */
function Handover({ door, leave }: { door: Door; leave: () => void }): ReactElement {
  const form = useForm({
    initialValues: { identity: '', keepUsers: true },
    validate: { identity: required },
  });
  const [heir, setHeir] = useState<User>();
  const { identity, keepUsers } = form.values;
  const UserList = phoneOrEmail(identity);
  if (!heir)
    return (
      <DialogForm
        key="who"
        form={form}
        refusals={IDENTITY_REFUSALS}
        submit={t('request.next')}
        action={async () => setHeir((await api.getUser({ body: { UserList } })).UserInfo)}
      >
        <IdentityField label={t('ownership.heir')} data-autofocus {...form.getInputProps('identity')} />
        <Checkbox label={t('ownership.keep')} {...form.getInputProps('keepUsers', { type: 'checkbox' })} />
      </DialogForm>
    );
  const words = { name: nameOf(heir), identity, door: door.machineName };
  return (
    <DialogForm
      key="sure"
      isDangerous
      submit={t('ownership.handOver')}
      action={async (once) => {
        await api.transferMachine({
          ...once,
          body: { Mac: door.macAddress, UserList, KeepUsers: keepUsers },
        });
        announce(t('ownership.handedOver'));
        leave();
      }}
    >
      <Text size="sm">{keepUsers ? t('ownership.sureKeep', words) : t('ownership.sureDrop', words)}</Text>
      <UnlinkWarning door={door} />
    </DialogForm>
  );
}

export function Ownership({ door }: { door: Door }): ReactElement {
  const [, navigate] = useLocation();
  const leave = (): void => navigate('/doors', { replace: true });
  const words = { door: door.machineName };
  const remove = (): void =>
    confirm(
      t('ownership.deleteTitle', words),
      needsNoPasscodes(door) ? t('ownership.deleteConnected') : t('ownership.deleteText'),
      t('ownership.delete'),
      async (once) => {
        await api.deleteMachines({ ...once, body: { Machines: [{ Mac: door.macAddress }] } });
        announce(t('ownership.deleted'));
        leave();
      },
      <UnlinkWarning door={door} />,
    );
  return (
    <Card title={t('ownership.title')}>
      <Rows>
        {!door.device && (
          <Row
            title={t('gateways.connect')}
            details={[t('gateways.connectHint')]}
            end={
              <Button
                component={Link}
                href={`/gateways?${new URLSearchParams({ door: door.macAddress })}`}
                variant="default"
              >
                {t('makeDoor.submit')}
              </Button>
            }
          />
        )}
        <Row
          title={t('ownership.handOverRow')}
          details={[!needsNoPasscodes(door) && t('ownership.handOverHint')]}
          end={
            <Button
              variant="default"
              onClick={() =>
                openDialog(t('ownership.handOverTitle', words), <Handover door={door} leave={leave} />)
              }
            >
              {t('ownership.handOver')}
            </Button>
          }
        />
        <Row
          title={t('ownership.deleteRow')}
          details={[t('ownership.deleteHint')]}
          end={
            <Button variant="light" color="red" onClick={remove}>
              {t('ownership.delete')}
            </Button>
          }
        />
      </Rows>
    </Card>
  );
}
