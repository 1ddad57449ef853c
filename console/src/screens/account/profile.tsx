import type { User } from 'latchkey-sdk';
import { Alert, Button, TextInput } from '@mantine/core';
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
import { ActionForm, required } from '../../ui/action-form';
import { Card } from '../../ui/card';
import { CodeField } from '../../ui/code-field';
import { announce, DialogForm, openDialog } from '../../ui/dialogs';
import { contactOf } from '../../words/values';

/** An account has one phone and one address, and a new one replaces only its own kind. */
function effectOf(typed: string, { phone, email }: User): string {
  const [replaced, kept] = 'Email' in phoneOrEmail(typed) ? [email, phone] : [phone, email];
  return [replaced && t('account.replaces', { old: replaced }), kept && t('account.keeps', { kept })].join(
    ' ',
  );
}

function NewIdentity(): ReactElement {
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

export function Profile(): ReactElement {
  const { me, server } = useSession();
  const form = useForm({ initialValues: { name: me.userName }, validate: { name: required } });
  const change = t('account.changeIdentity');
  return (
    <>
      <Card>
        <ActionForm
          form={form}
          refusals={{ UserName: 'name' }}
          submit={t('common.save')}
          action={async (once) => {
            await api.updateProfile({ ...once, body: { UserName: form.values.name.trim() } });
            announce(t('common.saved'));
          }}
        >
          <TextInput
            label={t('login.yourName')}
            autoComplete="name"
            maxLength={80}
            maw={420}
            {...form.getInputProps('name')}
          />
        </ActionForm>
      </Card>
      <Card
        title={t('fields.identity')}
        hint={contactOf(me)}
        action={
          (server.sendsTexts || server.sendsEmails) && (
            <Button variant="default" onClick={() => openDialog(change, <NewIdentity />)}>
              {change}
            </Button>
          )
        }
      />
    </>
  );
}
