import { Button, Checkbox, Chip, CloseButton, Group, Input, SimpleGrid, Stack } from '@mantine/core';
import { TimeInput } from '@mantine/dates';
import { t } from 'i18next';
import type { ScheduleRange } from 'latchkey-sdk';
import { Plus } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import { weekdayName, WEEKDAYS } from '../words/terms';

const OFFICE_HOURS = { Days: [1, 2, 3, 4, 5], From: '09:00', To: '18:00' };
const DAY_STYLES = {
  label: {
    width: '100%',
    padding: 0,
    justifyContent: 'center',
    borderColor: 'var(--mantine-color-default-border)',
  },
};
const MAX_RANGES = 28;

interface Props {
  value?: ScheduleRange[];
  onChange: (schedule: ScheduleRange[]) => void;
  error?: ReactNode;
}

export function ScheduleField({ value = [], onChange, error }: Props): ReactElement {
  const edit = (index: number, change: Partial<ScheduleRange>): void =>
    onChange(value.map((range, place) => (place === index ? { ...range, ...change } : range)));
  return (
    <Stack gap="xs">
      <Checkbox
        label={t('schedule.only')}
        checked={value.length > 0}
        onChange={({ currentTarget }) => onChange(currentTarget.checked ? [OFFICE_HOURS] : [])}
      />
      {value.map(({ Days, From, To }, index) => (
        <Stack
          key={index}
          role="group"
          aria-label={t('schedule.line', { number: index + 1 })}
          gap="xs"
          bg="var(--page)"
          p="xs"
          bdrs="md"
        >
          <SimpleGrid cols={7} spacing={3}>
            <Chip.Group
              multiple
              value={Days.map(String)}
              onChange={(days) => edit(index, { Days: days.map(Number).sort() })}
            >
              {WEEKDAYS.map((day) => (
                <Chip
                  key={day}
                  value={String(day)}
                  size="sm"
                  radius="sm"
                  variant="filled"
                  icon={null}
                  styles={DAY_STYLES}
                >
                  {weekdayName(day)}
                </Chip>
              ))}
            </Chip.Group>
          </SimpleGrid>
          <Group gap="xs" wrap="nowrap">
            <TimeInput
              aria-label={t('schedule.opens')}
              value={From}
              onChange={({ currentTarget }) => edit(index, { From: currentTarget.value })}
            />
            –
            <TimeInput
              aria-label={t('schedule.closes')}
              value={To}
              onChange={({ currentTarget }) => edit(index, { To: currentTarget.value })}
            />
            {value.length > 1 && (
              <CloseButton
                ml="auto"
                aria-label={t('schedule.remove')}
                onClick={() => onChange(value.toSpliced(index, 1))}
              />
            )}
          </Group>
        </Stack>
      ))}
      {error && <Input.Error>{error}</Input.Error>}
      {value.length > 0 && value.length < MAX_RANGES && (
        <Group>
          <Button
            variant="subtle"
            size="compact-sm"
            leftSection={<Plus size={14} />}
            onClick={() => onChange([...value, { ...OFFICE_HOURS, Days: [] }])}
          >
            {t('schedule.add')}
          </Button>
        </Group>
      )}
    </Stack>
  );
}
