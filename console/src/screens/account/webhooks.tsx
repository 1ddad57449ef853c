import { Badge, Button, Checkbox, Stack, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import { useQuery } from '@tanstack/react-query';
import { t } from 'i18next';
import type { Webhook } from 'latchkey-sdk';
import { Webhook as WebhookIcon } from 'lucide-react';
import type { ReactElement } from 'react';
import { api } from '../../api/client';
import { required } from '../../ui/action-form';
import { Card } from '../../ui/card';
import { announce, confirm, DialogForm, openDialog, showOutcome } from '../../ui/dialogs';
import { Row, Rows, Tile } from '../../ui/rows';
import { Empty, Loaded } from '../../ui/states';
import { facts } from '../../words/values';
import { Deliveries, EVENTS, eventName } from './deliveries';
import { showSecret } from './show-secret';

function NewWebhook(): ReactElement {
  const form = useForm({
    initialValues: { url: '', events: EVENTS },
    validate: { url: required, events: (events) => (events.length > 0 ? null : t('webhooks.needsEvent')) },
  });
  const { url, events } = form.values;
  return (
    <DialogForm
      form={form}
      refusals={{ Url: 'url' }}
      submit={t('doors.addSubmit')}
      action={async (once) => {
        // Naming none also brings the events of later versions.
        const { Webhook } = await api.addWebhook({
          ...once,
          body: { Url: url.trim(), Events: events.length < EVENTS.length ? events : undefined },
        });
        showSecret(t('webhooks.ready'), t('webhooks.secret'), Webhook.secret);
      }}
    >
      <TextInput
        label={t('webhooks.url')}
        placeholder="https://"
        inputMode="url"
        data-autofocus
        {...form.getInputProps('url')}
      />
      <Checkbox.Group label={t('webhooks.events')} {...form.getInputProps('events')}>
        <Stack gap="xs" my="xs">
          {EVENTS.map((event) => (
            <Checkbox key={event} value={event} label={eventName(event)} />
          ))}
        </Stack>
      </Checkbox.Group>
    </DialogForm>
  );
}

function remove({ id, url }: Webhook): void {
  confirm(
    t('webhooks.deleteTitle'),
    t('webhooks.deleteText', { url }),
    t('ownership.delete'),
    async (once) => {
      await api.deleteWebhook({ ...once, body: { WebhookId: id } });
      announce(t('webhooks.deleted'));
    },
  );
}

export function Webhooks(): ReactElement {
  const query = useQuery({
    queryKey: ['webhooks'],
    queryFn: async () => (await api.listWebhooks({ body: {} })).Webhooks,
  });
  const create = t('webhooks.new');
  const deliveries = t('webhooks.deliveries');
  return (
    <Card
      title={t('account.webhooks')}
      hint={t('webhooks.hint')}
      action={<Button onClick={() => openDialog(create, <NewWebhook />)}>{create}</Button>}
    >
      <Loaded query={query}>
        {(webhooks) =>
          webhooks.length === 0 ? (
            <Empty icon={WebhookIcon} text={t('webhooks.none')} />
          ) : (
            <Rows>
              {webhooks.map((webhook) => (
                <Row
                  key={webhook.id}
                  lead={<Tile icon={WebhookIcon} color={webhook.enabled ? 'pine' : 'gray'} />}
                  title={webhook.url}
                  badge={!webhook.enabled && <Badge color="red">{t('webhooks.off')}</Badge>}
                  details={[
                    webhook.events.length < EVENTS.length
                      ? facts(...webhook.events.map(eventName))
                      : t('webhooks.all'),
                    !webhook.enabled && t('webhooks.offHint'),
                  ]}
                  end={
                    <>
                      <Button
                        variant="default"
                        size="xs"
                        onClick={() => showOutcome(deliveries, <Deliveries id={webhook.id} />)}
                      >
                        {deliveries}
                      </Button>
                      <Button variant="default" size="xs" onClick={() => remove(webhook)}>
                        {t('ownership.delete')}
                      </Button>
                    </>
                  }
                />
              ))}
            </Rows>
          )
        }
      </Loaded>
    </Card>
  );
}
