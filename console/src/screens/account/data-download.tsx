import { Button } from '@mantine/core';
import { useForm } from '@mantine/form';
import { t } from 'i18next';
import type { ReactElement } from 'react';
import { api } from '../../api/client';
import { needsPassword, PASSWORD_REFUSALS, PasswordField } from '../../ui/account-fields';
import { Card } from '../../ui/card';
import { announce, DialogForm, openDialog } from '../../ui/dialogs';
import { saveFile } from '../../ui/save-file';

function DownloadForm(): ReactElement {
  const form = useForm({ initialValues: { password: '' }, validate: { password: needsPassword() } });
  return (
    <DialogForm
      form={form}
      refusals={PASSWORD_REFUSALS}
      submit={t('dataDownload.submit')}
      action={async () => {
        const data = await api.exportAccount({ body: { Password: form.values.password } });
        saveFile(
          'latchkey-account.json',
          new Blob([JSON.stringify(data, null, 2)], { type: 'application/json' }),
        );
        announce(t('dataDownload.done'));
      }}
    >
      <PasswordField label={t('account.yourPassword')} data-autofocus {...form.getInputProps('password')} />
    </DialogForm>
  );
}

export function DataDownload(): ReactElement {
  const open = t('dataDownload.open');
  return (
    <Card
      title={t('dataDownload.title')}
      hint={t('dataDownload.hint')}
      action={
        <Button variant="default" onClick={() => openDialog(open, <DownloadForm />)}>
          {open}
        </Button>
      }
    />
  );
}
