import { Button, Text } from '@mantine/core';
import { t } from 'i18next';
import { Component, type ReactNode } from 'react';
import { LoginLayout } from './login-layout';

/** Takes the place of a screen that has thrown, which would otherwise leave the page blank. */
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
