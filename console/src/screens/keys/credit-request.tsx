import { Textarea } from '@mantine/core';
import { useForm } from '@mantine/form';
import { t } from 'i18next';
import type { UserAccess } from 'latchkey-sdk';
import type { ReactElement } from 'react';
import { api } from '../../api/client';
import { GUEST } from '../../api/doors';
import { announce, DialogForm } from '../../ui/dialogs';
import { MoneyField, needsMoney, readMoney } from '../../ui/numbers';

export default function CreditRequest({
  access: { Machine, Records },
}: {
  access: UserAccess;
}): ReactElement {
  const form = useForm({
    initialValues: { money: '', reason: '' },
    validate: { money: needsMoney },
  });
  // Money alone, at the level of a key that they have, is a top-up.
  const topUp = {
    Mac: Machine.macAddress,
    Permission: Records.at(-1)?.Permission ?? GUEST,
    Money: readMoney(form.values.money),
  };
  return (
    <DialogForm
      form={form}
      refusals={{ Money: 'money' }}
      submit={t('request.send')}
      action={async (once) => {
        await api.applyForPermission({
          ...once,
          body: { ApplyDetail: { ...topUp, Reason: form.values.reason } },
        });
        announce(t('request.sent'));
      }}
    >
      <MoneyField
        label={t('request.amount')}
        description={t('request.payHint')}
        {...form.getInputProps('money')}
      />
      <Textarea label={t('request.reason')} maxLength={200} {...form.getInputProps('reason')} />
    </DialogForm>
  );
}
