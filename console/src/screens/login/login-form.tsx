import { Alert } from '@mantine/core';
import { useForm } from '@mantine/form';
import { t } from 'i18next';
import { type ReactElement, useState } from 'react';
import { codeOf } from '../../api/refusals';
import {
  IDENTITY_REFUSALS,
  IdentityField,
  needsPassword,
  PASSWORD_REFUSALS,
  PasswordField,
} from '../../ui/account-fields';
import { ActionForm, required } from '../../ui/action-form';
import { OTP_REFUSALS, OtpField, rewordWrongOtp } from '../../ui/otp-field';
import type { Enter } from './enter';

export interface Credentials {
  identity: string;
  password: string;
}

interface Props {
  enter: Enter;
  submit: string;
  /** What was typed for a reset of the password, after which only the second factor is missing. */
  afterReset?: Credentials;
}

export function LoginForm({ enter, submit, afterReset }: Props): ReactElement {
  const [asksForOtp, setAsksForOtp] = useState(afterReset !== undefined);
  const form = useForm({
    initialValues: { identity: '', password: '', otp: '', ...afterReset },
    validate: { identity: required, password: needsPassword() },
  });
  const { identity, password, otp } = form.values;

  async function logIn(): Promise<void> {
    try {
      await enter(identity, password, otp.trim() || undefined);
    } catch (error) {
      // The first time, this is the login's next step and nobody's mistake.
      if (codeOf(error) === 'otp_required' && !asksForOtp) setAsksForOtp(true);
      else rewordWrongOtp(error);
    }
  }

  return (
    <ActionForm
      form={form}
      refusals={{ ...IDENTITY_REFUSALS, ...PASSWORD_REFUSALS, ...OTP_REFUSALS }}
      action={logIn}
      submit={submit}
      isWide
    >
      {afterReset && <Alert role="status">{t('login.resetNeedsOtp')}</Alert>}
      <IdentityField autoComplete="username" {...form.getInputProps('identity')} />
      <PasswordField label={t('common.password')} {...form.getInputProps('password')} />
      {asksForOtp && <OtpField takesRecoveryCode autoFocus {...form.getInputProps('otp')} />}
    </ActionForm>
  );
}
