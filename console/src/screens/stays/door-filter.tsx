import { t } from 'i18next';
import type { ReactNode } from 'react';
import { useMachine } from '../../api/doors';
import { useSession } from '../../api/session';
import { DoorPicker } from '../../ui/pickers';
import { useFilters } from '../../ui/use-filters';

/** Edits the filter `door`. Someone with one door has nothing to choose. */
export function DoorFilter(): ReactNode {
  const filters = useFilters();
  const { doorCount } = useSession();
  const { data: door } = useMachine(filters.get('door'));
  return (
    (doorCount > 1 || filters.get('door') !== '') && (
      <DoorPicker
        clearable
        flex="0 1 20rem"
        placeholder={t('activity.allDoors')}
        value={door ?? null}
        onChange={(chosen) => filters.set({ door: chosen?.macAddress ?? '' })}
      />
    )
  );
}
