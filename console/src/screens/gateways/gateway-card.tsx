import { Badge, Divider, Group, Paper, Stack, Title } from '@mantine/core';
import { t } from 'i18next';
import type { Gateway } from 'latchkey-sdk';
import { Router } from 'lucide-react';
import type { ReactElement } from 'react';
import { OnlineBadge } from '../../access/devices/online-badge';
import { MoreMenu } from '../../ui/more-menu';
import { Note, Rows, Tile } from '../../ui/rows';
import { showInstant } from '../../words/time';
import { deleteGateway } from './deletion';
import { DeviceRow } from './device-row';
import { renewKey } from './key-form';
import { NeedsKey } from './needs-key';

function noteOn({ online, needsKey, lastSeenAt, Devices }: Gateway): string | false {
  if (lastSeenAt === null) return !needsKey && t('gateways.neverSeenText');
  const time = showInstant(lastSeenAt);
  if (needsKey) return t('gateways.lastSeen', { time });
  if (!online) return t('gateways.offlineText', { time });
  return Devices.length === 0 && t('gateways.noDevices');
}

export function GatewayCard({ gateway }: { gateway: Gateway }): ReactElement {
  const { name, needsKey, lastSeenAt, Devices } = gateway;
  // A call in the last 90 seconds counts for nothing once its key has ended.
  const isOnline = gateway.online && !needsKey;
  const note = noteOn(gateway);
  return (
    <Paper
      component="section"
      aria-label={name}
      radius="lg"
      p={{ base: 'md', sm: 'lg' }}
      bd="1px solid var(--line)"
    >
      <Stack gap="sm">
        <Group wrap="nowrap" align="start" gap="sm">
          <Tile icon={Router} color={isOnline ? 'pine' : 'brass'} />
          <Stack gap={2} flex={1} align="start">
            <Title order={2}>{name}</Title>
            {lastSeenAt === null ? (
              <Badge color="brass">{t('gateways.neverSeen')}</Badge>
            ) : (
              <OnlineBadge isOnline={isOnline} />
            )}
          </Stack>
          <MoreMenu
            name={name}
            choices={[
              { label: t('gateways.newKey'), onChoose: () => renewKey(gateway) },
              { label: t('gateways.delete'), isDangerous: true, onChoose: () => deleteGateway(gateway) },
            ]}
          />
        </Group>
        {needsKey && <NeedsKey onRenew={() => renewKey(gateway)} />}
        {note && <Note>{note}</Note>}
        {Devices.length > 0 && (
          <div>
            <Divider color="var(--line)" />
            <Rows>
              {Devices.map((device) => (
                <DeviceRow key={device.deviceId} gateway={gateway} device={device} />
              ))}
            </Rows>
          </div>
        )}
      </Stack>
    </Paper>
  );
}
