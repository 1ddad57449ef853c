import { Stack, Text } from '@mantine/core';
import { t } from 'i18next';
import type { UserAccess } from 'latchkey-sdk';
import type { ReactNode } from 'react';
import { serverNow } from '../../api/clock';
import { isRated } from '../../api/doors';
import { takesReservations } from '../../api/holds';
import { useRefreshAt } from '../../api/use-refresh-at';
import { showBusy, showRunningHold } from '../../words/holds';
import { DAY_MS, showEndInstant } from '../../words/time';

/** Only a machine whose uses are tracked is known to be free. */
function showFree({ Machine: door, Access, Records, useStartedAt, runsUntil }: UserAccess): string | null {
  const isTracked = isRated(door) || takesReservations(door);
  if (!isTracked || Records.length === 0 || useStartedAt !== null || runsUntil !== null) return null;
  const { allowed, changesAt } = Access;
  return allowed && changesAt && Date.parse(changesAt) - serverNow() < DAY_MS
    ? t('reserve.freeUntil', { time: showEndInstant(changesAt, door.timeZone) })
    : t('reserve.freeNow');
}

/** Whether the machine is free, in use, reserved or closed. An ordinary open door shows nothing. */
export function Availability({ access }: { access: UserAccess }): ReactNode {
  const { Hold: hold, busyUntil } = access;
  useRefreshAt(hold?.endsAt);
  useRefreshAt(busyUntil);
  const taken = [hold && showRunningHold(hold), showBusy(access)].filter((line) => line !== null);
  const lines = taken.length > 0 ? taken : [showFree(access)].filter((line) => line !== null);
  const color = busyUntil !== null || hold?.mine === false ? 'brass' : 'pine';
  return (
    lines.length > 0 && (
      <Stack gap={2} bg={`var(--mantine-color-${color}-light)`} p="sm" bdrs="md">
        {lines.map((line) => (
          <Text key={line} fw={600}>
            {line}
          </Text>
        ))}
      </Stack>
    )
  );
}
