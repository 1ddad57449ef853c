import { Select, type SelectProps, Text } from '@mantine/core';
import { useDebouncedValue, useDisclosure } from '@mantine/hooks';
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { t } from 'i18next';
import { type ReactElement, useState } from 'react';
import { explain } from '../api/refusals';

export interface PickerProps<Item> extends Pick<
  SelectProps,
  'label' | 'placeholder' | 'error' | 'clearable' | 'flex'
> {
  value: Item | null;
  onChange: (item: Item | null) => void;
}

interface Props<Item> extends PickerProps<Item> {
  kind: string;
  find: (search: string | undefined) => Promise<Item[]>;
  describe: (item: Item) => { value: string; label: string; note: string };
}

/** Chooses one of very many. The server does the searching. */
export function SearchSelect<Item>({
  kind,
  find,
  describe,
  value,
  onChange,
  ...rest
}: Props<Item>): ReactElement {
  const chosen = value && describe(value);
  const [typed, setTyped] = useState('');
  const [isOpen, dropdown] = useDisclosure();
  const [search] = useDebouncedValue(typed === chosen?.label ? '' : typed.trim(), 200);
  const {
    data: found = [],
    error,
    isFetching,
  } = useQuery({
    queryKey: ['find', kind, search],
    queryFn: async () => (await find(search || undefined)).toReversed(),
    enabled: isOpen,
    placeholderData: keepPreviousData,
  });
  const options = found.map(describe);
  const isListed = options.some((option) => option.value === chosen?.value);
  const nothing = isFetching ? t('states.loading') : t('common.noMatch');
  return (
    <Select
      {...rest}
      searchable
      allowDeselect={false}
      maxLength={200}
      data={chosen && !isListed ? [chosen, ...options] : options}
      filter={() => options}
      value={chosen?.value ?? null}
      onChange={(key) =>
        onChange(key === chosen?.value ? value : (found.find((item) => describe(item).value === key) ?? null))
      }
      searchValue={typed}
      onSearchChange={setTyped}
      onDropdownOpen={dropdown.open}
      onDropdownClose={dropdown.close}
      nothingFoundMessage={error ? explain(error) : nothing}
      renderOption={({ option }) => (
        <div>
          {option.label}{' '}
          <Text span size="xs" c="dimmed">
            {options.find((each) => each.value === option.value)?.note}
          </Text>
        </div>
      )}
    />
  );
}
