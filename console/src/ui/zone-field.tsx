import { Select, type SelectProps } from '@mantine/core';
import { t } from 'i18next';
import type { ReactElement } from 'react';

export function ZoneField({ value, ...props }: SelectProps): ReactElement {
  // A browser lists each zone under one name, and the server may know it by another.
  const zones = [...new Set([value ?? 'UTC', ...Intl.supportedValuesOf('timeZone'), 'UTC'])];
  return (
    <Select
      label={t('doors.zone')}
      description={t('doors.zoneHint')}
      searchable
      allowDeselect={false}
      // Whoever types "London" and moves on means the zone that it finds.
      selectFirstOptionOnChange
      autoSelectOnBlur
      limit={50}
      data={zones.map((zone) => ({ value: zone, label: zone.replaceAll('_', ' ') }))}
      nothingFoundMessage={t('common.noMatch')}
      value={value}
      {...props}
    />
  );
}
