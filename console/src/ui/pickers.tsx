import { t } from 'i18next';
import type { Machine, User } from 'latchkey-sdk';
import type { ReactElement } from 'react';
import { api } from '../api/client';
import type { Door } from '../api/doors';
import { contactOf, nameOf } from '../words/values';
import { type PickerProps, SearchSelect } from './search-select';

const Limit = 20;

export function DoorPicker({
  value,
  onChange,
  ...props
}: Omit<PickerProps<Door>, 'value'> & { value: Machine | null }): ReactElement {
  return (
    <SearchSelect<Machine>
      label={t('common.door')}
      placeholder={t('pickers.search')}
      {...props}
      kind="door"
      value={value}
      // Whatever is newly chosen came from `find`.
      onChange={(door) => door !== value && onChange(door as Door | null)}
      find={async (Search) => (await api.listMachines({ body: { Managed: true, Search, Limit } })).Machines}
      describe={({ macAddress, machineName }) => ({
        value: macAddress,
        label: machineName,
        note: macAddress,
      })}
    />
  );
}

export function PersonPicker(props: PickerProps<User>): ReactElement {
  return (
    <SearchSelect
      label={t('common.person')}
      placeholder={t('pickers.search')}
      {...props}
      kind="person"
      find={async (Search) => {
        const { People } = await api.listPeople({
          body: { Search, Limit, IncludeApplicants: true },
        });
        return People.map(({ User }) => User);
      }}
      describe={(user) => ({ value: String(user.id), label: nameOf(user), note: contactOf(user) })}
    />
  );
}
