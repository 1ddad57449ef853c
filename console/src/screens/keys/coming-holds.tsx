import { Button, Group, Text } from '@mantine/core';
import { t } from 'i18next';
import type { UserAccess } from 'latchkey-sdk';
import { CalendarClock } from 'lucide-react';
import type { ReactElement } from 'react';
import { Link } from 'wouter';
import { endHold, labelOfEnding } from '../../access/holds/end-hold';
import { reservePath, takesReservations, useClosures, useOwnReservations } from '../../api/holds';
import { Note } from '../../ui/rows';
import { Failed } from '../../ui/states';
import { hasBegun, showDoorClosure, showPeriod } from '../../words/holds';

/** The closures that lie ahead of a key, its holder's reservations, and the way to make one. */
export function ComingHolds({ access: { Machine: door } }: { access: UserAccess }): ReactElement {
  const { data: closures = [] } = useClosures();
  const { data: reservations = [], error, refetch } = useOwnReservations();
  return (
    <>
      {closures
        .filter((closure) => closure.mac === door.macAddress && !hasBegun(closure))
        .map((closure) => (
          <Text key={closure.id} size="sm">
            {showDoorClosure(closure)}
          </Text>
        ))}
      {reservations
        .filter(({ mac }) => mac === door.macAddress)
        .map((reservation) => (
          <Group key={reservation.id} justify="space-between" gap="xs" wrap="nowrap">
            <div>
              <Note>{t('reserve.yours')}</Note>
              <Text size="sm" fw={600}>
                {showPeriod(reservation)}
              </Text>
            </div>
            <Button
              variant="subtle"
              size="compact-sm"
              flex="none"
              aria-label={labelOfEnding(reservation)}
              onClick={() => endHold(reservation)}
            >
              {t('common.cancel')}
            </Button>
          </Group>
        ))}
      {takesReservations(door) && (
        <>
          {error && <Failed error={error} retry={() => void refetch()} />}
          <Button
            component={Link}
            href={reservePath(door.macAddress)}
            variant="default"
            leftSection={<CalendarClock size={16} />}
          >
            {t('reserve.open')}
          </Button>
        </>
      )}
    </>
  );
}
