import { Group, Input } from '@mantine/core';
import { DateInput, TimeInput } from '@mantine/dates';
import { t } from 'i18next';
import { type ReactElement, type ReactNode, useId } from 'react';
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
  const id = useId();
  const shared = { disabled, error: Boolean(error), 'aria-describedby': error ? `${id}-error` : undefined };
  return (
    <div>
      <Input.Label htmlFor={id}>{label}</Input.Label>
      {zone && !isBrowserZone(zone) && (
        <Input.Description component="span" ml="xs" display="inline">
          {zoneName(zone)}
        </Input.Description>
      )}
      <Group gap="xs" wrap="nowrap">
        <DateInput
          {...shared}
          id={id}
          flex={1}
          placeholder={placeholder ?? t('moment.format')}
          valueFormat="YYYY-MM-DD"
          dateParser={parseDay}
          fixOnBlur={false}
          highlightToday
          monthLabelFormat={(month) => showFace(month, { year: 'numeric', month: 'long' })}
          value={parseDay(value.day)}
          onInput={({ currentTarget }) => onChange({ ...value, day: currentTarget.value })}
          onChange={(day) => day && onChange({ ...value, day })}
          previousLabel={t('moment.earlier')}
          nextLabel={t('moment.later')}
        />
        <TimeInput
          {...shared}
          w={112}
          aria-label={t('moment.time', { label })}
          value={value.time}
          onChange={({ currentTarget }) => onChange({ ...value, time: currentTarget.value })}
        />
      </Group>
      {error && (
        <Input.Error id={`${id}-error`} mt={5}>
          {error}
        </Input.Error>
      )}
    </div>
  );
}
