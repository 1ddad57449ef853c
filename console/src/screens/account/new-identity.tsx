import type { User } from 'latchkey-sdk';
import { Alert } from '@mantine/core';
import { useForm } from '@mantine/form';
import { t } from 'i18next';
import type { ReactElement } from 'react';
import { api, phoneOrEmail } from '../../api/client';
import { useSession } from '../../api/session';
import {
  IDENTITY_REFUSALS,
  IdentityField,
  needsPassword,
  PASSWORD_REFUSALS,
  PasswordField,
} from '../../ui/account-fields';
import { required } from '../../ui/action-form';
import { CodeField } from '../../ui/code-field';
import { announce, DialogForm } from '../../ui/dialogs';

/** An account has one phone and one address, and a new one replaces only its own kind. */
function effectOf(typed: string, { phone, email }: User): string {
  const [replaced, kept] = 'Email' in phoneOrEmail(typed) ? [email, phone] : [phone, email];
  return [replaced && t('account.replaces', { old: replaced }), kept && t('account.keeps', { kept })].join(
    ' ',
  );
}

export function NewIdentity(): ReactElement {
  const { me } = useSession();
  const form = useForm({
    initialValues: { identity: '', code: '', password: '' },
    validate: { identity: required, code: required, password: needsPassword() },
  });
  const { identity, code: Code, password: Password } = form.values;
  return (
    <DialogForm
      form={form}
      refusals={{ ...IDENTITY_REFUSALS, ...PASSWORD_REFUSALS, Code: 'code' }}
      submit={t('common.save')}
      action={async (once) => {
        const sent = phoneOrEmail(identity);
        await api.updateProfile({
          ...once,
          body: {
            ...('Email' in sent ? { NewEmail: sent.Email } : { NewPhone: sent.Phone }),
            Code,
            Password,
          },
        });
        announce(t('common.saved'));
      }}
    >
      <IdentityField label={t('account.newIdentity')} data-autofocus {...form.getInputProps('identity')} />
      {identity.trim() !== '' && (
        <Alert color="brass" role="note">
          {effectOf(identity, me)}
        </Alert>
      )}
      <CodeField identity={identity} purpose="change" {...form.getInputProps('code')} />
      <PasswordField label={t('account.yourPassword')} {...form.getInputProps('password')} />
    </DialogForm>
  );
}
