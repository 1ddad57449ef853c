import { Alert, Button, Group } from '@mantine/core';
import { t } from 'i18next';
import type { MachinePin } from 'latchkey-sdk';
import { ShieldAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { isComingOff } from '../../../api/devices';
import { useFilters } from '../../../ui/use-filters';

/** It stands above the other tabs, which would show these people as shut out. */
export function ComingOffWarning({ pins }: { pins: MachinePin[] }): ReactNode {
  const filters = useFilters();
  const count = pins.filter(isComingOff).length;
  if (count === 0 || filters.get('tab') === 'device') return null;
  return (
    <Alert color="brass" role="status" radius="lg" icon={<ShieldAlert />}>
      <Group justify="space-between" gap="xs">
        <div style={{ flex: '1 1 16rem' }}>{t('pins.comingOff', { count })}</div>
        <Button variant="default" size="xs" onClick={() => filters.set({ tab: 'device' })}>
          {t('pins.seeWhose')}
        </Button>
      </Group>
    </Alert>
  );
}
