import { Text } from '@mantine/core';
import type { ReactElement } from 'react';

/** A line in a row that says what went wrong. */
export function Trouble({ children }: { children: string }): ReactElement {
  return (
    <Text size="sm" mt={4} px="xs" py={4} bdrs="sm" bg="var(--mantine-color-red-light)">
      {children}
    </Text>
  );
}
