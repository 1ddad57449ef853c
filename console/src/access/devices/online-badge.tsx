import { Badge } from '@mantine/core';
import { t } from 'i18next';
import type { ReactElement } from 'react';

export function OnlineBadge({ isOnline }: { isOnline: boolean }): ReactElement {
  return (
    <Badge color={isOnline ? 'pine' : 'brass'}>{isOnline ? t('device.online') : t('device.offline')}</Badge>
  );
}
