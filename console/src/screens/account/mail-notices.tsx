import { Switch, Text } from '@mantine/core';
import { t } from 'i18next';
import type { ReactNode } from 'react';
import { api } from '../../api/client';
import { useSession } from '../../api/session';
import { useAction } from '../../api/use-action';
import { Card } from '../../ui/card';
import { Failed } from '../../ui/states';

export function MailNotices(): ReactNode {
  const { me, server } = useSession();
  const save = useAction((NotifyByEmail: boolean, once) =>
    api.updateProfile({ ...once, body: { NotifyByEmail } }),
  );
  if (!server.sendsNotices) return null;
  return (
    <Card title={t('mailNotices.title')} hint={t('mailNotices.hint')}>
      {me.emailVerified ? (
        <Switch
          label={t('mailNotices.switch')}
          checked={me.notifyByEmail ?? false}
          onChange={({ currentTarget }) => void save.run(currentTarget.checked)}
        />
      ) : (
        <Text size="sm">{t('mailNotices.needsAddress')}</Text>
      )}
      {save.error !== undefined && <Failed error={save.error} />}
    </Card>
  );
}
