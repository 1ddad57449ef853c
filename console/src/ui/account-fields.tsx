import {
  Button,
  Group,
  PasswordInput,
  type PasswordInputProps,
  TextInput,
  type TextInputProps,
} from '@mantine/core';
import { t } from 'i18next';
import type { CodePurpose } from 'latchkey-sdk';
import { type ReactElement, useState } from 'react';
import { api, phoneOrEmail } from '../api/client';
import { explain } from '../api/refusals';
import { useAction } from '../api/use-action';
import { singleClick } from './single-click';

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

export function CodeField({
  identity,
  purpose,
  ...props
}: TextInputProps & { identity: string; purpose: CodePurpose }): ReactElement {
  const [sentTo, setSentTo] = useState<string>();
  const send = useAction(async () => {
    await api.sendCode({ body: { ...phoneOrEmail(identity), Purpose: purpose } });
    setSentTo(identity);
  });
  return (
    <TextInput
      label={t('fields.code')}
      description={sentTo && t('fields.codeSent', { to: sentTo })}
      inputMode="numeric"
      autoComplete="one-time-code"
      {...props}
      error={props.error ?? (send.error === undefined ? undefined : explain(send.error))}
      styles={{ wrapper: { flex: 1 } }}
      inputContainer={(input) => (
        <Group gap="xs" wrap="nowrap" align="start">
          {input}
          <Button
            variant="default"
            disabled={identity.trim() === ''}
            loading={send.isBusy}
            onClick={singleClick(send.run)}
          >
            {t('fields.sendCode')}
          </Button>
        </Group>
      )}
    />
  );
}
