import { Anchor, Stack, Tabs, Title } from '@mantine/core';
import { t } from 'i18next';
import type { ServerInfo } from 'latchkey-sdk';
import { type ReactElement, useState } from 'react';
import { api, phoneOrEmail, WEB_HEADER } from '../../api/client';
import type { Enter } from './enter';
import { type Credentials, LoginForm } from './login-form';
import { RegisterForm } from './register-form';
import { ResetForm } from './reset-form';

interface Props {
  server: ServerInfo;
  /** The forms then also accept it. */
  invitation?: { code: string; accept: () => Promise<unknown> };
}

export function AccountForms({ server, invitation }: Props): ReactElement {
  const mayRegister =
    server.registration === 'open' || (server.registration === 'invited' && invitation !== undefined);
  const [mode, setMode] = useState<string | null>(invitation && mayRegister ? 'register' : 'login');
  const [afterReset, setAfterReset] = useState<Credentials>();
  const enter: Enter = async (identity, Password, Otp) => {
    await api.startWebSession({ body: { ...phoneOrEmail(identity), Password, Otp }, headers: WEB_HEADER });
    await invitation?.accept();
  };
  function choose(next: string | null, credentials?: Credentials): void {
    setMode(next);
    setAfterReset(credentials);
  }
  const switchTo = (next: string, label: string): ReactElement => (
    <Anchor component="button" size="sm" ta="center" onClick={() => choose(next)}>
      {label}
    </Anchor>
  );

  if (mode === 'reset')
    return (
      <Stack>
        <Title order={2}>{t('login.resetTitle')}</Title>
        <ResetForm
          server={server}
          enter={enter}
          onOtpRequired={(credentials) => choose('login', credentials)}
        />
        {switchTo('login', t('login.back'))}
      </Stack>
    );
  const login = (
    <Stack>
      <LoginForm
        enter={enter}
        afterReset={afterReset}
        submit={invitation ? t('login.andAccept') : t('login.logIn')}
      />
      {switchTo('reset', t('login.forgot'))}
    </Stack>
  );
  if (!mayRegister) return login;
  return (
    <Tabs value={mode} onChange={choose} keepMounted={false}>
      <Tabs.List grow mb="md">
        <Tabs.Tab value="login">{t('login.haveAccount')}</Tabs.Tab>
        <Tabs.Tab value="register">{t('login.newHere')}</Tabs.Tab>
      </Tabs.List>
      <Tabs.Panel value="login">{login}</Tabs.Panel>
      <Tabs.Panel value="register">
        <RegisterForm server={server} enter={enter} invitationCode={invitation?.code} />
      </Tabs.Panel>
    </Tabs>
  );
}
