import { Badge } from '@mantine/core';
import { t } from 'i18next';
import type { WebhookEventType } from 'latchkey-sdk';
import { Send } from 'lucide-react';
import type { ReactElement } from 'react';
import { api } from '../../api/client';
import { usePages } from '../../api/use-pages';
import { Paged } from '../../ui/paged';
import { Row, Rows } from '../../ui/rows';
import { Empty } from '../../ui/states';
import { showInstant } from '../../words/time';
import { facts } from '../../words/values';

export const EVENTS: WebhookEventType[] = [
  'machine.used',
  'machine.stopped',
  'permission.granted',
  'permission.changed',
  'application.created',
  'application.decided',
  'credit.adjusted',
  'machine.changed',
  'machine.deleted',
  'hold.created',
  'hold.ended',
];

export const eventName = (event: WebhookEventType): string => t(`webhooks.event.${event}`);

const COLORS = { delivered: 'pine', pending: 'brass', failed: 'red' };

export function Deliveries({ id }: { id: number }): ReactElement {
  const pages = usePages(
    ['deliveries', id],
    (page) => api.listWebhookDeliveries({ body: { WebhookId: id, ...page } }),
    ({ Deliveries }) => Deliveries,
    10,
  );
  return (
    <Paged pages={pages} empty={<Empty icon={Send} text={t('webhooks.noDeliveries')} />}>
      {(deliveries) => (
        <Rows>
          {deliveries.map(({ id, event, state, attempts, lastStatus, lastError, createdAt }) => (
            <Row
              key={id}
              title={eventName(event)}
              badge={<Badge color={COLORS[state]}>{t(`webhooks.state.${state}`)}</Badge>}
              details={[
                facts(
                  showInstant(createdAt),
                  t('webhooks.attempts', { count: attempts }),
                  lastStatus === null ? lastError : `HTTP ${lastStatus}`,
                ),
              ]}
            />
          ))}
        </Rows>
      )}
    </Paged>
  );
}
