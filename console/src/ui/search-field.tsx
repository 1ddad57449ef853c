import { TextInput } from '@mantine/core';
import { useDebouncedCallback } from '@mantine/hooks';
import { Search } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { useFilters } from './use-filters';

/** Edits the filter `q`. */
export function SearchField({ label }: { label: string }): ReactElement {
  const filters = useFilters();
  const [typed, setTyped] = useState<string>();
  const apply = useDebouncedCallback((q: string) => {
    // Back returns to the whole list, not to each letter.
    filters.set({ q }, { replace: filters.get('q') !== '' });
    setTyped(undefined);
  }, 250);
  return (
    <TextInput
      type="search"
      aria-label={label}
      placeholder={label}
      leftSection={<Search size={16} />}
      maxLength={200}
      flex="1 1 14rem"
      value={typed ?? filters.get('q')}
      onChange={({ currentTarget: { value } }) => {
        setTyped(value);
        apply(value);
      }}
    />
  );
}
