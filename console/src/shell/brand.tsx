import { Group, Text } from '@mantine/core';
import type { ReactElement } from 'react';
import logo from './logo.svg';

export function Brand(): ReactElement {
  return (
    <Group gap="xs" wrap="nowrap">
      <img src={logo} alt="" width={30} height={30} />
      <Text fz="lg" fw={700} lts={-0.3}>
        Latchkey
      </Text>
    </Group>
  );
}
