import { Pill } from '@mantine/core';
import { t } from 'i18next';
import type { Machine } from 'latchkey-sdk';
import type { ReactElement, ReactNode } from 'react';
import { DoorPicker } from './pickers';

interface Props {
  value?: Machine[];
  onChange: (doors: Machine[]) => void;
  error?: ReactNode;
}

export const isAmong = (doors: Machine[], { id }: Machine): boolean => doors.some((door) => door.id === id);

export const needsDoors = (doors: Machine[]): string | null =>
  doors.length === 0 ? t('groups.needsDoor') : null;

/** Chooses several doors, and keeps their order. */
export function DoorsField({ value: doors = [], onChange, error }: Props): ReactElement {
  return (
    <>
      <DoorPicker
        key={doors.length}
        label={t('doors.add')}
        value={null}
        error={error}
        onChange={(door) => door && !isAmong(doors, door) && onChange([...doors, door])}
      />
      <Pill.Group>
        {doors.map((door) => (
          <Pill
            key={door.id}
            size="md"
            withRemoveButton
            removeButtonProps={{
              'aria-label': t('groups.removeDoor', { door: door.machineName }),
              'aria-hidden': false,
              tabIndex: 0,
            }}
            onRemove={() => onChange(doors.filter((other) => other !== door))}
          >
            {door.machineName}
          </Pill>
        ))}
      </Pill.Group>
    </>
  );
}
