import { pages, type UserAccess } from 'latchkey-sdk';
import { Alert, Button, Text } from '@mantine/core';
import { useForm } from '@mantine/form';
import { t } from 'i18next';
import type { ReactElement } from 'react';
import { useQuery } from '@tanstack/react-query';
import { api } from '../../api/client';
import { needsPassword, PASSWORD_REFUSALS, PasswordField } from '../../ui/account-fields';
import { Card } from '../../ui/card';
import { announce, DialogForm, openDialog } from '../../ui/dialogs';
import { Loaded } from '../../ui/states';
import { showMoney } from '../../words/values';

async function unsettledDoors(): Promise<UserAccess[]> {
  const doors: UserAccess[] = [];
  for await (const { Machines } of pages((Cursor) =>
    api.listUserAccess({ body: { Managed: false, Limit: 50, Cursor } }),
  ))
    doors.push(...Machines.filter(({ balance, useStartedAt }) => balance < 0 || useStartedAt !== null));
  return doors;
}

/** Running uses and debts, which outlive the account. */
function Unsettled(): ReactElement {
  const query = useQuery({ queryKey: ['unsettled'], queryFn: unsettledDoors, gcTime: 0 });
  return (
    <Loaded query={query}>
      {(doors) =>
        doors.map(({ Machine: { id, machineName: door }, balance, useStartedAt }) => (
          <Alert key={id} color="brass" role="note">
            {useStartedAt && t('account.stillUsing', { door })}{' '}
            {balance < 0 && t('account.owes', { door, money: showMoney(-balance) })}
          </Alert>
        ))
      }
    </Loaded>
  );
}

function Deletion(): ReactElement {
  const form = useForm({ initialValues: { password: '' }, validate: { password: needsPassword() } });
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
      <Unsettled />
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
