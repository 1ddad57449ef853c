import { Badge, Button, Text } from '@mantine/core';
import { useForm } from '@mantine/form';
import { t } from 'i18next';
import type { ClearableProfileField } from 'latchkey-sdk';
import { Mail, Smartphone } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import { api } from '../../api/client';
import { useSession } from '../../api/session';
import { needsPassword, PASSWORD_REFUSALS, PasswordField } from '../../ui/account-fields';
import { required } from '../../ui/action-form';
import { Card } from '../../ui/card';
import { CodeField } from '../../ui/code-field';
import { announce, DialogForm, openDialog } from '../../ui/dialogs';
import { Row, Rows, Tile } from '../../ui/rows';
import { NewIdentity } from './new-identity';

function Removal({
  field,
  contact,
  kept,
}: {
  field: ClearableProfileField;
  contact: string;
  kept: string;
}): ReactElement {
  const form = useForm({ initialValues: { password: '' }, validate: { password: needsPassword() } });
  return (
    <DialogForm
      form={form}
      refusals={PASSWORD_REFUSALS}
      isDangerous
      submit={t('contacts.remove')}
      action={async (once) => {
        await api.updateProfile({ ...once, body: { Clear: [field], Password: form.values.password } });
        announce(t('contacts.removed'));
      }}
    >
      <Text size="sm">
        {t('account.replaces', { old: contact })} {t('account.keeps', { kept })}
      </Text>
      <PasswordField label={t('account.yourPassword')} data-autofocus {...form.getInputProps('password')} />
    </DialogForm>
  );
}

function Verification({ email }: { email: string }): ReactElement {
  const form = useForm({
    initialValues: { code: '', password: '' },
    validate: { code: required, password: needsPassword() },
  });
  const { code, password } = form.values;
  return (
    <DialogForm
      form={form}
      refusals={{ ...PASSWORD_REFUSALS, Code: 'code' }}
      submit={t('contacts.verify')}
      action={async (once) => {
        await api.updateProfile({ ...once, body: { NewEmail: email, Code: code, Password: password } });
        announce(t('contacts.verifiedDone'));
      }}
    >
      <CodeField identity={email} purpose="change" {...form.getInputProps('code')} />
      <PasswordField label={t('account.yourPassword')} {...form.getInputProps('password')} />
    </DialogForm>
  );
}

export function Contacts(): ReactElement {
  const { me, server } = useSession();
  const { phone, email, emailVerified } = me;
  const change = t('account.changeIdentity');
  // One of the two must remain to log in with.
  const removeButton = (field: ClearableProfileField, contact: string, kept: string): ReactNode =>
    kept !== '' && (
      <Button
        variant="default"
        size="xs"
        onClick={() =>
          openDialog(
            t('contacts.removeTitle', { contact }),
            <Removal field={field} contact={contact} kept={kept} />,
          )
        }
      >
        {t('contacts.remove')}
      </Button>
    );
  const verifyButton = !emailVerified && server.sendsEmails && (
    <Button
      variant="light"
      size="xs"
      onClick={() =>
        openDialog(t('contacts.verifyTitle', { contact: email }), <Verification email={email} />)
      }
    >
      {t('contacts.verify')}
    </Button>
  );
  return (
    <Card
      title={t('contacts.title')}
      hint={t('contacts.hint')}
      action={
        (server.sendsTexts || server.sendsEmails) && (
          <Button variant="default" onClick={() => openDialog(change, <NewIdentity />)}>
            {change}
          </Button>
        )
      }
    >
      <Rows>
        {phone !== '' && (
          <Row lead={<Tile icon={Smartphone} />} title={phone} end={removeButton('Phone', phone, email)} />
        )}
        {email !== '' && (
          <Row
            lead={<Tile icon={Mail} />}
            title={email}
            badge={
              emailVerified ? (
                <Badge>{t('contacts.verified')}</Badge>
              ) : (
                server.sendsEmails && <Badge color="gray">{t('contacts.unverified')}</Badge>
              )
            }
            end={
              <>
                {verifyButton}
                {removeButton('Email', email, phone)}
              </>
            }
          />
        )}
      </Rows>
    </Card>
  );
}
