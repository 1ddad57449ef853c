import { Button, Text } from '@mantine/core';
import { useForm } from '@mantine/form';
import { t } from 'i18next';
import type { ReactElement } from 'react';
import { api } from '../../api/client';
import { PASSWORD_REFUSALS, PasswordField } from '../../ui/account-fields';
import { Card } from '../../ui/card';
import { announce, DialogForm, openDialog } from '../../ui/dialogs';

function Deletion(): ReactElement {
  const form = useForm({ initialValues: { password: '' } });
  return (
    <DialogForm
      form={form}
      refusals={PASSWORD_REFUSALS}
      isDangerous
      submit={t('account.delete')}
      action={async (once) => {
        await api.deleteAccount({ ...once, body: { Password: form.values.password } });
        announce(t('account.deleted'));
      }}
    >
      <Text size="sm">{t('account.deleteText')}</Text>
      <PasswordField label={t('account.yourPassword')} {...form.getInputProps('password')} />
    </DialogForm>
  );
}

export function Closing(): ReactElement {
  return (
    <Card
      title={t('account.leave')}
      hint={t('account.leaveHint')}
      action={
        <Button
          variant="light"
          color="red"
          onClick={() => openDialog(t('account.deleteTitle'), <Deletion />)}
        >
          {t('account.delete')}
        </Button>
      }
    />
  );
}
