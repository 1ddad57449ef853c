import { Text, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import { t } from 'i18next';
import type { Gateway } from 'latchkey-sdk';
import type { ReactElement } from 'react';
import { api } from '../../api/client';
import { needsPassword, PASSWORD_REFUSALS, PasswordField } from '../../ui/account-fields';
import { required } from '../../ui/action-form';
import { DialogForm, openDialog, showOutcome } from '../../ui/dialogs';
import { StartCommand } from './start-command';

/** Makes a key for a new gateway, or another for `existing`, which can be renamed in the same step. */
function KeyForm({ existing }: { existing?: Gateway }): ReactElement {
  const form = useForm({
    initialValues: { name: existing?.name ?? '', password: '' },
    validate: { name: required, password: needsPassword() },
  });
  const { name, password } = form.values;
  return (
    <DialogForm
      form={form}
      refusals={{ ...PASSWORD_REFUSALS, Name: 'name' }}
      submit={existing ? t('gateways.newKey') : t('doors.addSubmit')}
      action={async (once) => {
        const body = { Name: name, Password: password, GatewayId: existing?.id };
        const { Gateway: added } = await api.addGateway({ ...once, body });
        showOutcome(t('start.title', { name: added.name }), <StartCommand added={added} />);
      }}
    >
      {existing && !existing.needsKey && <Text size="sm">{t('gateways.newKeyText')}</Text>}
      <TextInput
        label={t('common.name')}
        description={t('gateways.nameHint')}
        maxLength={100}
        data-autofocus
        {...form.getInputProps('name')}
      />
      <PasswordField label={t('account.yourPassword')} {...form.getInputProps('password')} />
    </DialogForm>
  );
}

export function addGateway(): void {
  openDialog(t('gateways.add'), <KeyForm />);
}

export function renewKey(gateway: Gateway): void {
  openDialog(t('gateways.newKeyTitle', { name: gateway.name }), <KeyForm existing={gateway} />);
}
