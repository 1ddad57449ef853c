import { Alert, Button, Group, NativeSelect, Textarea } from '@mantine/core';
import { useClipboard } from '@mantine/hooks';
import { useQuery } from '@tanstack/react-query';
import { t } from 'i18next';
import type { AddedGateway } from 'latchkey-sdk';
import { type ReactElement, useState } from 'react';
import { refreshSoonWhile } from '../../api/cache';
import { SERVER_URL } from '../../api/client';
import { GATEWAYS } from '../../api/devices';
import { Note } from '../../ui/rows';

const BROKER = 'MQTT_URL=mqtt://user:password@127.0.0.1:1883';

/** What a gateway can drive, and the settings for each. */
const BRIDGES = {
  zwave: { label: 'Z-Wave JS', settings: 'ZWAVE_URL=ws://127.0.0.1:3000' },
  zigbee: { label: 'Zigbee2MQTT', settings: `${BROKER} ZIGBEE2MQTT_TOPIC=zigbee2mqtt` },
  shelly: { label: 'Shelly', settings: `${BROKER} SHELLY_TOPICS=<topic>` },
  tasmota: { label: 'Tasmota', settings: `${BROKER} TASMOTA_TOPICS=<topic>` },
};

type Bridge = keyof typeof BRIDGES;

const commandFor = (key: string, bridge: Bridge): string =>
  `LATCHKEY_URL=${SERVER_URL.replace(/\/$/, '')} GATEWAY_KEY=${key} ${BRIDGES[bridge].settings} latchkey-gateway`;

function Progress({ added }: { added: AddedGateway }): ReactElement {
  const { data } = useQuery({ ...GATEWAYS, refetchInterval: refreshSoonWhile(() => true) });
  const gateway = data?.find(({ id }) => id === added.id);
  // A call that was made with its old key says nothing of the new one.
  const hasCalled = gateway?.online === true && (gateway.lastSeenAt ?? '') > (added.lastSeenAt ?? '');
  const count = gateway?.Devices.length ?? 0;
  const connected = count > 0 ? t('start.found', { count }) : t('start.connected');
  return (
    <Alert role="status" color={hasCalled ? 'pine' : 'brass'}>
      {hasCalled ? connected : t('start.waiting')}
    </Alert>
  );
}

/** The command that starts a gateway. It holds the key, which the server gives only once. */
export function StartCommand({ added }: { added: AddedGateway }): ReactElement {
  const [bridge, setBridge] = useState<Bridge>('zwave');
  const { copy, copied, reset } = useClipboard();
  const command = commandFor(added.key, bridge);
  return (
    <>
      <Note>{t('start.install')}</Note>
      <NativeSelect
        label={t('start.drives')}
        data={Object.entries(BRIDGES).map(([value, { label }]) => ({ value, label }))}
        value={bridge}
        onChange={({ currentTarget }) => {
          setBridge(currentTarget.value as Bridge);
          reset();
        }}
      />
      <Textarea
        label={t('start.command')}
        description={t(`start.adapt.${bridge}`)}
        value={command}
        readOnly
        autosize
        spellCheck={false}
        translate="no"
        styles={{ input: { fontFamily: 'var(--mantine-font-family-monospace)' } }}
        onFocus={({ currentTarget }) => currentTarget.select()}
      />
      <Group gap="xs">
        {/* Browsers have no clipboard for a plain HTTP address. */}
        {isSecureContext && (
          <Button onClick={() => copy(command)}>{copied ? t('copy.done') : t('copy.copy')}</Button>
        )}
        <Note>{t('account.secretOnce')}</Note>
      </Group>
      <Progress added={added} />
    </>
  );
}
