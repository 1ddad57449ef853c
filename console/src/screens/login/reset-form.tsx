import { Text } from '@mantine/core';
import { useForm } from '@mantine/form';
import { t } from 'i18next';
import type { ServerInfo } from 'latchkey-sdk';
import type { ReactElement } from 'react';
import { api, phoneOrEmail } from '../../api/client';
import { codeOf } from '../../api/refusals';
import { IDENTITY_REFUSALS, IdentityField, needsPassword, PasswordField } from '../../ui/account-fields';
import { ActionForm, required } from '../../ui/action-form';
import { CodeField } from '../../ui/code-field';
import { type Enter, useEnterAfter } from './enter';
import type { Credentials } from './login-form';

interface Props {
  server: ServerInfo;
  enter: Enter;
  /** The password is set, but a reset leaves the second factor, so the login has yet to be finished. */
  onOtpRequired: (credentials: Credentials) => void;
}

export function ResetForm({ server, enter, onOtpRequired }: Props): ReactElement {
  const form = useForm({
    initialValues: { identity: '', code: '', password: '' },
    validate: { identity: required, code: required, password: needsPassword(server.passwordMinLength) },
  });
  const { identity, code, password } = form.values;
  const enterAfter = useEnterAfter(enter);
  if (!server.sendsTexts && !server.sendsEmails) return <Text size="sm">{t('login.noReset')}</Text>;

  async function reset(): Promise<void> {
    await api.resetPassword({ body: { ...phoneOrEmail(identity), Code: code, NewPassword: password } });
  }

  async function resetAndEnter(): Promise<void> {
    try {
      await enterAfter(reset, identity, password);
    } catch (error) {
      if (codeOf(error) !== 'otp_required') throw error;
      onOtpRequired({ identity, password });
    }
  }

  return (
    <ActionForm
      form={form}
      refusals={{ ...IDENTITY_REFUSALS, NewPassword: 'password', Code: 'code' }}
      action={resetAndEnter}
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
