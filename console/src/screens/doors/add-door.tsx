import { SimpleGrid, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import { t } from 'i18next';
import type { ReactElement } from 'react';
import { useLocation } from 'wouter';
import { PasscodeField } from '../../access/passcode-change';
import { api } from '../../api/client';
import { doorPath } from '../../api/doors';
import { required } from '../../ui/action-form';
import { announce, DialogForm } from '../../ui/dialogs';
import { emptyOrMoney, MoneyField, readMoney } from '../../ui/numbers';
import { ZoneField } from '../../ui/zone-field';
import { BROWSER_ZONE } from '../../words/time';

export function AddDoor(): ReactElement {
  const [, navigate] = useLocation();
  const form = useForm({
    initialValues: {
      MachineName: '',
      Mac: '',
      UserPass: '',
      AdminPass: '',
      TimeZone: BROWSER_ZONE,
      HourlyRate: '',
    },
    validate: { MachineName: required, Mac: required, HourlyRate: emptyOrMoney },
  });
  const { values } = form;
  return (
    <DialogForm
      form={form}
      refusals={{
        ...Object.fromEntries(Object.keys(form.values).map((field) => [field, field])),
        machine_exists: 'Mac',
      }}
      submit={t('doors.addSubmit')}
      action={async (once) => {
        const { Machine } = await api.addMachine({
          ...once,
          body: {
            Machines: {
              ...values,
              UserPass: values.UserPass.trim(),
              AdminPass: values.AdminPass.trim(),
              HourlyRate: readMoney(values.HourlyRate),
            },
          },
        });
        announce(t('doors.added'));
        navigate(doorPath(Machine.macAddress));
      }}
    >
      <TextInput label={t('common.name')} data-autofocus {...form.getInputProps('MachineName')} />
      <TextInput label={t('doors.id')} description={t('doors.idHint')} {...form.getInputProps('Mac')} />
      <SimpleGrid cols={2} spacing="xs">
        <PasscodeField label={t('passcode.user')} {...form.getInputProps('UserPass')} />
        <PasscodeField label={t('passcode.admin')} {...form.getInputProps('AdminPass')} />
      </SimpleGrid>
      <ZoneField {...form.getInputProps('TimeZone')} />
      <MoneyField
        label={t('doors.rate')}
        placeholder={t('doors.free')}
        {...form.getInputProps('HourlyRate')}
      />
    </DialogForm>
  );
}
