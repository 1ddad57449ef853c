import { TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import { t } from 'i18next';
import type { ReactElement } from 'react';
import { api } from '../../api/client';
import { useSession } from '../../api/session';
import { ActionForm, required } from '../../ui/action-form';
import { Card } from '../../ui/card';
import { announce } from '../../ui/dialogs';

export function Profile(): ReactElement {
  const { me } = useSession();
  const form = useForm({ initialValues: { name: me.userName }, validate: { name: required } });
  return (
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
  );
}
