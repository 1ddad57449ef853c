import { Group } from '@mantine/core';
import { CircleCheck } from 'lucide-react';
import type { ReactElement } from 'react';
import { Note } from '../../ui/rows';

export function AllClear({ children }: { children: string }): ReactElement {
  return (
    <Group gap="xs" wrap="nowrap">
      <CircleCheck size={18} color="var(--mantine-color-pine-5)" style={{ flex: 'none' }} />
      <Note>{children}</Note>
    </Group>
  );
}
