import { Badge, Button } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { t } from 'i18next';
import type { Session } from 'latchkey-sdk';
import { AppWindow, Smartphone } from 'lucide-react';
import type { ReactElement } from 'react';
import { api } from '../../api/client';
import { Card } from '../../ui/card';
import { announce, confirm } from '../../ui/dialogs';
import { Row, Rows, Tile } from '../../ui/rows';
import { Loaded } from '../../ui/states';
import { showInstant } from '../../words/time';
import { facts } from '../../words/values';
import { deviceOf } from './device-name';

function end(session: Session): void {
  confirm(
    t('sessions.endTitle', { device: deviceOf(session) }),
    t('sessions.endText'),
    t('nav.logOut'),
    async (once) => {
      await api.endSession({ ...once, body: { SessionId: session.id } });
      announce(t('sessions.ended'));
    },
  );
}

export function Sessions(): ReactElement {
  const query = useQuery({
    queryKey: ['sessions'],
    queryFn: async () => (await api.listSessions({ body: {} })).Sessions,
  });
  return (
    <Card title={t('sessions.title')} hint={t('sessions.hint')}>
      <Loaded query={query}>
        {(sessions) => (
          <Rows>
            {sessions.map((session) => (
              <Row
                key={session.id}
                lead={<Tile icon={session.kind === 'phone' ? Smartphone : AppWindow} />}
                title={deviceOf(session)}
                badge={session.current && <Badge>{t('sessions.current')}</Badge>}
                details={[
                  facts(
                    session.createdAt && t('sessions.since', { time: showInstant(session.createdAt) }),
                    !session.current &&
                      session.lastUsedAt &&
                      t('sessions.lastUsed', { time: showInstant(session.lastUsedAt) }),
                  ),
                ]}
                end={
                  !session.current && (
                    <Button variant="default" size="xs" onClick={() => end(session)}>
                      {t('nav.logOut')}
                    </Button>
                  )
                }
              />
            ))}
          </Rows>
        )}
      </Loaded>
    </Card>
  );
}
