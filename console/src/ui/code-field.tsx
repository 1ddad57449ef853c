import { Button, Group, TextInput, type TextInputProps } from '@mantine/core';
import { useInterval } from '@mantine/hooks';
import { t } from 'i18next';
import type { CodePurpose } from 'latchkey-sdk';
import { type ReactElement, useState } from 'react';
import { api, phoneOrEmail } from '../api/client';
import { isUndecided } from '../api/refusals';
import { useAction } from '../api/use-action';
import { singleClick } from './single-click';
import { Failed } from './states';

/** The server sends one recipient a code a minute. */
const PAUSE_MS = 60_000;

export function CodeField({
  identity,
  purpose,
  ...props
}: TextInputProps & { identity: string; purpose: CodePurpose }): ReactElement {
  const [sent, setSent] = useState<{ to: string; at: number }>();
  const [now, setNow] = useState(() => Date.now());
  useInterval(() => setNow(Date.now()), 1000, { autoInvoke: true });
  const send = useAction(async () => {
    setSent(undefined);
    await api.sendCode({ body: { ...phoneOrEmail(identity), Purpose: purpose } });
    setSent({ to: identity, at: Date.now() });
  });
  const seconds = sent?.to === identity ? Math.ceil((sent.at + PAUSE_MS - Math.max(now, sent.at)) / 1000) : 0;
  // A reset tells nobody whether there is such an account.
  const whereSent = purpose === 'reset' ? 'fields.resetCodeSent' : 'fields.codeSent';
  return (
    <>
      <TextInput
        label={t('fields.code')}
        description={sent && t(whereSent, { to: sent.to })}
        inputMode="numeric"
        autoComplete="one-time-code"
        {...props}
        styles={{ wrapper: { flex: 1 } }}
        inputContainer={(input) => (
          <Group gap="xs" wrap="nowrap" align="start">
            {input}
            <Button
              variant="default"
              disabled={identity.trim() === '' || seconds > 0}
              loading={send.isBusy}
              onClick={singleClick(send.run)}
            >
              {seconds > 0 ? t('fields.sendAgainIn', { seconds }) : t('fields.sendCode')}
            </Button>
          </Group>
        )}
      />
      {send.error !== undefined && (
        <Failed title={isUndecided(send.error) ? undefined : t('fields.codeNotSent')} error={send.error} />
      )}
    </>
  );
}
