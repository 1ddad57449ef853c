import { Alert, Anchor } from '@mantine/core';
import { t } from 'i18next';
import type { ReactElement } from 'react';
import { SERVER_URL } from '../../api/client';
import type { Visit } from '../../api/session';
import { LoginLayout } from '../../shell/login-layout';
import { AccountForms } from './account-forms';

export function LoginScreen({ visit }: { visit: Visit }): ReactElement {
  return (
    <LoginLayout
      title={t('shell.welcome')}
      footer={
        <Anchor href={`${SERVER_URL}docs`} size="sm" c="dimmed">
          {t('nav.api')}
        </Anchor>
      }
    >
      {visit.hasEnded && <Alert role="status">{t('login.ended')}</Alert>}
      <AccountForms server={visit.server} />
    </LoginLayout>
  );
}
