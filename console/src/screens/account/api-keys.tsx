import { Badge, Button, NativeSelect, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import { useQuery } from '@tanstack/react-query';
import { t } from 'i18next';
import type { ApiKey, ApiKeyScope } from 'latchkey-sdk';
import { Braces } from 'lucide-react';
import type { ReactElement } from 'react';
import { api } from '../../api/client';
import { PASSWORD_REFUSALS, PasswordField } from '../../ui/account-fields';
import { required } from '../../ui/action-form';
import { Card } from '../../ui/card';
import { announce, confirm, DialogForm, openDialog } from '../../ui/dialogs';
import { emptyOrDay, endOf, NO_MOMENT } from '../../ui/moment';
import { MomentField } from '../../ui/moment-field';
import { Row, Rows, Tile } from '../../ui/rows';
import { Empty, Loaded } from '../../ui/states';
import { BROWSER_ZONE, showEndInstant, showInstant } from '../../words/time';
import { facts } from '../../words/values';
import { showSecret } from './show-secret';

const SCOPES: ApiKeyScope[] = ['read', 'access', 'write'];

function NewKey(): ReactElement {
  const form = useForm({
    initialValues: { name: '', scope: 'read' as ApiKeyScope, end: NO_MOMENT, password: '' },
    validate: { name: required, end: emptyOrDay },
  });
  const { name, scope, end, password } = form.values;
  return (
    <DialogForm
      form={form}
      refusals={{ ...PASSWORD_REFUSALS, Name: 'name', ExpiresAt: 'end' }}
      submit={t('apiKeys.create')}
      action={async (once) => {
        // No door is concerned, so this is the browser's own clock.
        const until = endOf(end);
        const ExpiresAt = until ? new Date(until.replace(' ', 'T')).toISOString() : undefined;
        const { ApiKey } = await api.createApiKey({
          ...once,
          body: { Name: name, Scope: scope, ExpiresAt, Password: password },
        });
        showSecret(t('apiKeys.ready'), t('apiKeys.key'), ApiKey.key);
      }}
    >
      <TextInput label={t('common.name')} maxLength={100} data-autofocus {...form.getInputProps('name')} />
      <NativeSelect
        label={t('apiKeys.may')}
        description={t(`apiKeys.explained.${scope}`)}
        inputWrapperOrder={['label', 'input', 'description', 'error']}
        data={SCOPES.map((value) => ({ value, label: t(`apiKeys.scope.${value}`) }))}
        {...form.getInputProps('scope')}
      />
      <MomentField label={t('draft.until')} placeholder={t('draft.noEnd')} {...form.getInputProps('end')} />
      <PasswordField label={t('account.yourPassword')} {...form.getInputProps('password')} />
    </DialogForm>
  );
}

const hasExpired = ({ expiresAt }: ApiKey): boolean =>
  expiresAt !== null && Date.parse(expiresAt) <= Date.now();

function revoke({ id, name }: ApiKey): void {
  confirm(t('apiKeys.revokeTitle', { name }), t('apiKeys.revokeText'), t('apiKeys.revoke'), async (once) => {
    await api.revokeApiKey({ ...once, body: { ApiKeyId: id } });
    announce(t('apiKeys.revoked'));
  });
}

export function ApiKeys(): ReactElement {
  const query = useQuery({
    queryKey: ['api keys'],
    queryFn: async () => (await api.listApiKeys({ body: {} })).ApiKeys,
  });
  const create = t('apiKeys.new');
  return (
    <Card
      title={t('account.keys')}
      hint={t('apiKeys.hint')}
      action={<Button onClick={() => openDialog(create, <NewKey />)}>{create}</Button>}
    >
      <Loaded query={query}>
        {(keys) =>
          keys.length === 0 ? (
            <Empty icon={Braces} text={t('apiKeys.none')} />
          ) : (
            <Rows>
              {keys.toReversed().map((key) => (
                <Row
                  key={key.id}
                  lead={<Tile icon={Braces} />}
                  title={key.name}
                  badge={hasExpired(key) && <Badge color="gray">{t('invitations.state.expired')}</Badge>}
                  details={[
                    t(`apiKeys.scope.${key.scope}`),
                    facts(
                      key.lastUsedAt
                        ? t('sessions.lastUsed', { time: showInstant(key.lastUsedAt) })
                        : t('apiKeys.unused'),
                      key.expiresAt
                        ? t('terms.until', { time: showEndInstant(key.expiresAt, BROWSER_ZONE) })
                        : t('terms.noEnd'),
                    ),
                  ]}
                  end={
                    <Button variant="default" size="xs" onClick={() => revoke(key)}>
                      {t('apiKeys.revoke')}
                    </Button>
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
