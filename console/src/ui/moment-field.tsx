import { Group } from '@mantine/core';
import { DateInput, TimeInput } from '@mantine/dates';
import { t } from 'i18next';
import type { ReactElement, ReactNode } from 'react';
import { isBrowserZone, parseDay, showFace, zoneName } from '../words/time';
import { type Moment, NO_MOMENT } from './moment';

interface Props {
  label: string;
  /** What an empty day means. */
  placeholder?: string;
  /** The zone whose clock is meant. */
  zone?: string;
  value?: Moment;
  onChange: (moment: Moment) => void;
  error?: ReactNode;
  disabled?: boolean;
}

/** Day and time stay apart, as text: one `Date` would shift an hour that the browser's zone skips. */
export function MomentField({
  label,
  placeholder,
  zone,
  value = NO_MOMENT,
  onChange,
  error,
  disabled,
}: Props): ReactElement {
  const time = (
    <TimeInput
      w={112}
      disabled={disabled}
      error={Boolean(error)}
      aria-label={t('moment.time', { label })}
      value={value.time}
      onChange={({ currentTarget }) => onChange({ ...value, time: currentTarget.value })}
    />
  );
  return (
    <DateInput
      label={label}
      description={zone && !isBrowserZone(zone) ? zoneName(zone) : undefined}
      error={error}
      disabled={disabled}
      placeholder={placeholder ?? t('moment.format')}
      valueFormat="YYYY-MM-DD"
      dateParser={parseDay}
      fixOnBlur={false}
      value={parseDay(value.day)}
      onInput={({ currentTarget }) => onChange({ ...value, day: currentTarget.value })}
      onChange={(day) => day && onChange({ ...value, day })}
      highlightToday
      monthLabelFormat={(month) => showFace(month, { year: 'numeric', month: 'long' })}
      previousLabel={t('moment.earlier')}
      nextLabel={t('moment.later')}
      // Escape closes the calendar, and not the dialog around it.
      data-mantine-stop-propagation
      styles={{ wrapper: { flex: 1 } }}
      inputContainer={(day) => (
        <Group gap="xs" wrap="nowrap" align="start">
          {day}
          {time}
        </Group>
      )}
    />
  );
}
