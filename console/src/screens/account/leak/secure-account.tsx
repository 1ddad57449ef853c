import { Button, List, Text } from '@mantine/core';
import { useForm } from '@mantine/form';
import { t } from 'i18next';
import type { EndedCounts } from 'latchkey-sdk';
import type { ReactElement } from 'react';
import { api } from '../../../api/client';
import { useSession } from '../../../api/session';
import { needsPassword, PASSWORD_REFUSALS } from '../../../ui/account-fields';
import { Card } from '../../../ui/card';
import { DialogForm, openDialog, showOutcome } from '../../../ui/dialogs';
import { NewPasswordFields } from '../new-password-fields';

interface Props {
  onSecured: () => void;
}

const KINDS_ENDED = ['sessions', 'apiKeys', 'gatewayKeys', 'webhooks', 'invitations'] as const;

function WhatEnded({ ended }: { ended: EndedCounts }): ReactElement {
  return (
    <>
      <List size="sm">
        {KINDS_ENDED.map((kind) => (
          <List.Item key={kind}>{t(`leak.ended.${kind}`, { number: ended[kind] })}</List.Item>
        ))}
      </List>
      <Text size="sm">{t('leak.stillWorks')}</Text>
    </>
  );
}

function SecuringForm({ onSecured }: Props): ReactElement {
  const { server } = useSession();
  const form = useForm({
    initialValues: { password: '', fresh: '' },
    validate: {
      password: needsPassword(),
      fresh: (fresh, { password }) =>
        needsPassword(server.passwordMinLength)(fresh) ??
        (fresh === password ? t('leak.samePassword') : null),
    },
  });
  const { password: Password, fresh: NewPassword } = form.values;
  return (
    <DialogForm
      form={form}
      refusals={{ ...PASSWORD_REFUSALS, NewPassword: 'fresh' }}
      isDangerous
      submit={t('leak.submit')}
      action={async (once) => {
        const { Ended } = await api.secureAccount({ ...once, body: { Password, NewPassword } });
        onSecured();
        showOutcome(t('leak.secured'), <WhatEnded ended={Ended} />);
      }}
    >
      <Text size="sm">{t('leak.consequence')}</Text>
      <NewPasswordFields form={form} />
    </DialogForm>
  );
}

export function SecureAccount({ onSecured }: Props): ReactElement {
  const label = t('leak.button');
  return (
    <Card
      title={t('leak.title')}
      hint={t('leak.hint')}
      action={
        <Button
          variant="light"
          color="red"
          px="xs"
          onClick={() => openDialog(label, <SecuringForm onSecured={onSecured} />)}
        >
          {label}
        </Button>
      }
    />
  );
}
