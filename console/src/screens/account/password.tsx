import { Anchor, Button } from '@mantine/core';
import { useForm } from '@mantine/form';
import { t } from 'i18next';
import type { ReactElement } from 'react';
import { Link } from 'wouter';
import { api } from '../../api/client';
import { useSession } from '../../api/session';
import { needsPassword, PASSWORD_REFUSALS } from '../../ui/account-fields';
import { Card } from '../../ui/card';
import { announce, closeDialog, DialogForm, openDialog } from '../../ui/dialogs';
import { Note } from '../../ui/rows';
import { NewPasswordFields } from './new-password-fields';

function PasswordChange(): ReactElement {
  const { server } = useSession();
  const form = useForm({
    initialValues: { password: '', fresh: '' },
    validate: { password: needsPassword(), fresh: needsPassword(server.passwordMinLength) },
  });
  return (
    <DialogForm
      form={form}
      refusals={{ ...PASSWORD_REFUSALS, NewPassword: 'fresh' }}
      submit={t('login.reset')}
      action={async (once) => {
        await api.changePassword({
          ...once,
          body: { Password: form.values.password, NewPassword: form.values.fresh },
        });
        announce(t('account.passwordChanged'));
      }}
    >
      <NewPasswordFields form={form} />
      <Note>{t('account.notAfterLeak')}</Note>
      <Anchor component={Link} href="/account?tab=security" size="sm" onClick={closeDialog}>
        {t('leak.button')}
      </Anchor>
    </DialogForm>
  );
}

export function Password(): ReactElement {
  const change = t('account.changePassword');
  return (
    <Card
      title={t('common.password')}
      hint={t('account.passwordHint')}
      action={
        <Button variant="default" onClick={() => openDialog(change, <PasswordChange />)}>
          {change}
        </Button>
      }
    />
  );
}
