import { Button, Text } from '@mantine/core';
import { t } from 'i18next';
import { Component, type ReactNode } from 'react';
import { LoginLayout } from './login-layout';

/** Mostly for a screen that cannot be fetched, because the network is away or the server was upgraded. */
export class Crash extends Component<{ children: ReactNode }, { hasCrashed: boolean }> {
  override state = { hasCrashed: false };

  static getDerivedStateFromError(): { hasCrashed: boolean } {
    return { hasCrashed: true };
  }

  override render(): ReactNode {
    if (!this.state.hasCrashed) return this.props.children;
    return (
      <LoginLayout title={t('shell.crashed')}>
        <Text>{t('shell.crashHelp')}</Text>
        <Button onClick={() => location.reload()}>{t('shell.reload')}</Button>
      </LoginLayout>
    );
  }
}
