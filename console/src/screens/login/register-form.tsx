import { TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import { t } from 'i18next';
import type { ServerInfo } from 'latchkey-sdk';
import type { ReactElement } from 'react';
import { api, phoneOrEmail } from '../../api/client';
import { IDENTITY_REFUSALS, IdentityField, needsPassword, PasswordField } from '../../ui/account-fields';
import { ActionForm, required } from '../../ui/action-form';
import { CodeField } from '../../ui/code-field';
import { type Enter, useEnterAfter } from './enter';

interface Props {
  server: ServerInfo;
  enter: Enter;
  invitationCode: string | undefined;
}

export function RegisterForm({ server, enter, invitationCode }: Props): ReactElement {
  const form = useForm({
    initialValues: { name: '', identity: '', password: '', code: '' },
    validate: {
      name: required,
      identity: required,
      password: needsPassword(server.passwordMinLength),
      ...(server.registerNeedsCode && { code: required }),
    },
  });
  const { name, identity, password, code } = form.values;
  const enterAfter = useEnterAfter(enter);

  async function register(): Promise<void> {
    const sent = phoneOrEmail(identity);
    const account = {
      ...sent,
      RegisterType: 'Email' in sent ? 1 : 0,
      UserName: name.trim(),
      Password: password,
    };
    await api.register({ body: { ...account, Code: code || undefined, InvitationCode: invitationCode } });
  }

  return (
    <ActionForm
      form={form}
      refusals={{ ...IDENTITY_REFUSALS, UserName: 'name', Password: 'password', Code: 'code' }}
      action={() => enterAfter(register, identity, password)}
      submit={invitationCode ? t('login.registerAndAccept') : t('login.register')}
      isWide
    >
      <TextInput
        label={t('login.yourName')}
        autoComplete="name"
        maxLength={80}
        {...form.getInputProps('name')}
      />
      <IdentityField autoComplete="username" {...form.getInputProps('identity')} />
      {server.registerNeedsCode && (
        <CodeField identity={identity} purpose="register" {...form.getInputProps('code')} />
      )}
      <PasswordField
        label={t('login.choosePassword')}
        minimum={server.passwordMinLength}
        {...form.getInputProps('password')}
      />
    </ActionForm>
  );
}
