import { Group, NativeSelect, Stack, Text } from '@mantine/core';
import { t } from 'i18next';
import type { UserAccess } from 'latchkey-sdk';
import type { ReactElement } from 'react';
import { useHolds } from '../../api/holds';
import { useServerNow } from '../../api/use-server-now';
import { Card } from '../../ui/card';
import { Note } from '../../ui/rows';
import { Loaded } from '../../ui/states';
import { Stepper } from '../../ui/stepper';
import { useFilters } from '../../ui/use-filters';
import { showDoorClosure } from '../../words/holds';
import { addDays, dayOf, isBrowserZone, showFace, wallClockAt, zoneName } from '../../words/time';
import { DayGrid } from './day-grid';
import { longestMsOf, RESERVABLE_DAYS, spanOfDay } from './slots';

/** One day of a machine, on its own clock. */
export function DayCard({ access }: { access: UserAccess }): ReactElement {
  const { Machine: door, Hold: running } = access;
  const filters = useFilters();
  const now = useServerNow();
  const today = dayOf(wallClockAt(now, door.timeZone));
  const days = Array.from({ length: RESERVABLE_DAYS }, (_, index) => addDays(today, index));
  const day = days.find((each) => each === filters.get('day')) ?? today;
  const span = spanOfDay(day, door.timeZone);
  const holds = useHolds({
    MacList: [{ Mac: door.macAddress }],
    From: new Date(span.start).toISOString(),
    // A reservation that begins on this day may run into the next ones.
    To: new Date(span.end + longestMsOf(door)).toISOString(),
  });
  const closures = (holds.data ?? []).filter(
    ({ id, kind, startsAt, endsAt }) =>
      kind === 'closure' &&
      id !== running?.id &&
      Date.parse(startsAt) < span.end &&
      (endsAt === null || Date.parse(endsAt) > now),
  );
  const show = (chosen: string): void =>
    filters.set({ day: chosen === today ? '' : chosen }, { replace: true });
  const nameOfDay = (each: string): string => {
    const name = showFace(each, { weekday: 'short', month: 'short', day: 'numeric' });
    return each === today ? t('reserve.today', { day: name }) : name;
  };
  return (
    <Card>
      <Stack gap="sm">
        <Group gap="xs" wrap="nowrap" justify="space-between">
          <NativeSelect
            aria-label={t('reserve.day')}
            flex="0 1 16rem"
            data={days.map((each) => ({ value: each, label: nameOfDay(each) }))}
            value={day}
            onChange={({ currentTarget }) => show(currentTarget.value)}
          />
          <Stepper
            earlier={t('reserve.earlier')}
            later={t('reserve.later')}
            isAtStart={day === today}
            isAtEnd={day === days.at(-1)}
            move={(steps) => show(addDays(day, steps))}
          />
        </Group>
        {!isBrowserZone(door.timeZone) && (
          <Note>{t('reserve.clock', { zone: zoneName(door.timeZone) })}</Note>
        )}
        {closures.map((closure) => (
          <Text key={closure.id} size="sm">
            {showDoorClosure(closure)}
          </Text>
        ))}
        <Loaded query={holds}>
          {(found) => <DayGrid day={span} situation={{ access, holds: found, now }} />}
        </Loaded>
      </Stack>
    </Card>
  );
}
