import { Alert } from '@mantine/core';
import { t } from 'i18next';
import type { ReactNode } from 'react';
import { useDoor } from '../api/doors';
import { useRefreshAt } from '../api/use-refresh-at';
import { showEndInstant } from '../words/time';

/** Tells a manager whose role ends when that is, since they can give nothing beyond it. */
export function OwnEnd({ mac }: { mac: string }): ReactNode {
  const { data: door } = useDoor(mac);
  useRefreshAt(door?.managesUntil);
  return (
    door?.managesUntil && (
      <Alert color="gray" role="note">
        {t('door.managesUntil', { time: showEndInstant(door.managesUntil, door.timeZone) })}
      </Alert>
    )
  );
}
