import { Text } from '@mantine/core';
import { useForm } from '@mantine/form';
import { t } from 'i18next';
import type { ServerInfo } from 'latchkey-sdk';
import type { ReactElement } from 'react';
import { api, phoneOrEmail } from '../../api/client';
import { CodeField, IDENTITY_REFUSALS, IdentityField, PasswordField } from '../../ui/account-fields';
import { ActionForm, required } from '../../ui/action-form';
import type { Enter } from './enter';

export function ResetForm({ server, enter }: { server: ServerInfo; enter: Enter }): ReactElement {
  const form = useForm({
    initialValues: { identity: '', code: '', password: '' },
    validate: { identity: required, code: required },
  });
  const { identity, code, password } = form.values;
  if (!server.sendsTexts && !server.sendsEmails) return <Text size="sm">{t('login.noReset')}</Text>;

  async function reset(): Promise<void> {
    await api.resetPassword({ body: { ...phoneOrEmail(identity), Code: code, NewPassword: password } });
    await enter(identity, password);
  }

  return (
    <ActionForm
      form={form}
      refusals={{ ...IDENTITY_REFUSALS, NewPassword: 'password', Code: 'code' }}
      action={reset}
      submit={t('login.reset')}
      isWide
    >
      <IdentityField autoComplete="username" {...form.getInputProps('identity')} />
      <CodeField identity={identity} purpose="reset" {...form.getInputProps('code')} />
      <PasswordField
        label={t('login.newPassword')}
        minimum={server.passwordMinLength}
        {...form.getInputProps('password')}
      />
      <Text size="sm" c="dimmed">
        {t('login.resetEnds')}
      </Text>
    </ActionForm>
  );
}
