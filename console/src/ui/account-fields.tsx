import { PasswordInput, type PasswordInputProps, TextInput, type TextInputProps } from '@mantine/core';
import { t } from 'i18next';
import type { ReactElement } from 'react';

/** The refusals that belong beside a form's field `identity`. */
export const IDENTITY_REFUSALS = Object.fromEntries(
  [
    'Phone',
    'Email',
    'NewPhone',
    'NewEmail',
    'phone_taken',
    'email_taken',
    'account_not_found',
    'user_not_found',
    'own_access',
    'target_too_strong',
  ].map((cause) => [cause, 'identity']),
);

export const PASSWORD_REFUSALS = { wrong_password: 'password', Password: 'password' };

export function IdentityField(props: TextInputProps): ReactElement {
  return (
    <TextInput
      label={t('fields.identity')}
      autoComplete="off"
      autoCapitalize="none"
      spellCheck={false}
      inputMode="email"
      {...props}
    />
  );
}

/** With `minimum` it is a new password. */
export function PasswordField({
  minimum,
  ...props
}: PasswordInputProps & { minimum?: number }): ReactElement {
  return (
    <PasswordInput
      autoComplete={minimum ? 'new-password' : 'current-password'}
      description={minimum && minimum > 1 ? t('fields.minimum', { minimum }) : undefined}
      visibilityToggleButtonProps={{ 'aria-label': t('fields.peek') }}
      {...props}
    />
  );
}

/** A password may be all spaces. With `minimum` it is a new one. */
export const needsPassword =
  (minimum = 1) =>
  (password: string): string | null => {
    if (password === '') return t('refusal.missing_field');
    return Array.from(password).length < minimum ? t('fields.tooShort', { minimum }) : null;
  };
