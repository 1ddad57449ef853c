import { Stack, Tabs } from '@mantine/core';
import type { ReactElement, ReactNode } from 'react';
import { useFilters } from './use-filters';

interface Tab {
  id: string;
  label: string;
  content: ReactNode;
}

/** The chosen tab is in the address. */
export function TabBar({ tabs: offered }: { tabs: [Tab, ...(Tab | false)[]] }): ReactElement {
  const [first] = offered;
  const tabs = offered.filter((tab) => tab !== false);
  const filters = useFilters();
  const chosen = tabs.find(({ id }) => id === filters.get('tab')) ?? first;
  // Five tabs fit on one line of a 360 px screen only with less room between them.
  const paddingOnPhone = tabs.length > 4 ? 6 : 'xs';
  return (
    <Tabs value={chosen.id} onChange={(id) => filters.set({ tab: id === first.id ? '' : (id ?? '') })}>
      <Tabs.List>
        {tabs.map(({ id, label }) => (
          <Tabs.Tab key={id} value={id} px={{ base: paddingOnPhone, sm: 'md' }}>
            {label}
          </Tabs.Tab>
        ))}
      </Tabs.List>
      {tabs.map(({ id, content }) => (
        <Tabs.Panel key={id} value={id} pt="lg">
          {id === chosen.id && <Stack>{content}</Stack>}
        </Tabs.Panel>
      ))}
    </Tabs>
  );
}
