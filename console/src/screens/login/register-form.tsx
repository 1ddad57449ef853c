import { TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import { t } from 'i18next';
import type { ServerInfo } from 'latchkey-sdk';
import type { ReactElement } from 'react';
import { api, phoneOrEmail } from '../../api/client';
import { CodeField, IDENTITY_REFUSALS, IdentityField, PasswordField } from '../../ui/account-fields';
import { ActionForm, required } from '../../ui/action-form';
import type { Enter } from './enter';

interface Props {
  server: ServerInfo;
  enter: Enter;
  invitationCode: string | undefined;
}

export function RegisterForm({ server, enter, invitationCode }: Props): ReactElement {
  const form = useForm({
    initialValues: { name: '', identity: '', password: '', code: '' },
    validate: { name: required, identity: required, ...(server.registerNeedsCode && { code: required }) },
  });
  const { name, identity, password, code } = form.values;

  async function register(): Promise<void> {
    const sent = phoneOrEmail(identity);
    const account = {
      ...sent,
      RegisterType: 'Email' in sent ? 1 : 0,
      UserName: name.trim(),
      Password: password,
    };
    await api.register({ body: { ...account, Code: code || undefined, InvitationCode: invitationCode } });
    await enter(identity, password);
  }

  return (
    <ActionForm
      form={form}
      refusals={{ ...IDENTITY_REFUSALS, UserName: 'name', Password: 'password', Code: 'code' }}
      action={register}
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
