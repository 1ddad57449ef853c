import { TextInput, type TextInputProps } from '@mantine/core';
import { t } from 'i18next';
import type { ReactElement } from 'react';
import { codeOf } from '../api/refusals';
import { WordedError } from '../api/worded-error';

/** The refusals that belong beside a form's field `otp`. */
export const OTP_REFUSALS = { Otp: 'otp', otp_required: 'otp' };

/** Throws the error again. The usual words for a wrong code say to ask for a new one, which suits only a code that is sent. */
export function rewordWrongOtp(error: unknown): never {
  throw codeOf(error) === 'invalid_code' ? new WordedError(t('fields.wrongOtp'), 'Otp') : error;
}

export function OtpField({
  takesRecoveryCode,
  ...props
}: TextInputProps & { takesRecoveryCode?: boolean }): ReactElement {
  return (
    <TextInput
      label={t('fields.otp')}
      description={takesRecoveryCode && t('fields.otpOrRecovery')}
      // A recovery code has letters too.
      inputMode={takesRecoveryCode ? 'text' : 'numeric'}
      autoComplete="one-time-code"
      autoCapitalize="none"
      spellCheck={false}
      maxLength={100}
      {...props}
    />
  );
}
