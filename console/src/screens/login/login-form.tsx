import { useForm } from '@mantine/form';
import { t } from 'i18next';
import type { ReactElement } from 'react';
import {
  IDENTITY_REFUSALS,
  IdentityField,
  needsPassword,
  PASSWORD_REFUSALS,
  PasswordField,
} from '../../ui/account-fields';
import { ActionForm, required } from '../../ui/action-form';
import type { Enter } from './enter';

export function LoginForm({ enter, submit }: { enter: Enter; submit: string }): ReactElement {
  const form = useForm({
    initialValues: { identity: '', password: '' },
    validate: { identity: required, password: needsPassword() },
  });
  const { identity, password } = form.values;
  return (
    <ActionForm
      form={form}
      refusals={{ ...IDENTITY_REFUSALS, ...PASSWORD_REFUSALS }}
      action={() => enter(identity, password)}
      submit={submit}
      isWide
    >
      <IdentityField autoComplete="username" {...form.getInputProps('identity')} />
      <PasswordField label={t('common.password')} {...form.getInputProps('password')} />
    </ActionForm>
  );
}
