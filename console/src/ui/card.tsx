import { Badge, Group, Paper, Text, Title } from '@mantine/core';
import { type ReactElement, type ReactNode, useId } from 'react';

interface Props {
  title?: string;
  count?: number;
  hint?: string;
  action?: ReactNode;
  children?: ReactNode;
}

export function Card({ title, count, hint, action, children }: Props): ReactElement {
  const id = useId();
  return (
    <Paper
      component={title ? 'section' : 'div'}
      aria-labelledby={title && id}
      radius="lg"
      p={{ base: 'md', sm: 'lg' }}
      bd="1px solid var(--line)"
      miw={0}
    >
      {title && (
        <Group justify="space-between" gap="xs" mb={children ? 'sm' : 0}>
          <div style={{ flex: '1 1 12rem' }}>
            <Group gap="xs">
              <Title order={2} id={id}>
                {title}
              </Title>
              {count !== undefined && count > 0 && <Badge color="brass">{count}</Badge>}
            </Group>
            {hint && (
              <Text size="sm" c="dimmed" mt={2}>
                {hint}
              </Text>
            )}
          </div>
          {action}
        </Group>
      )}
      {children}
    </Paper>
  );
}
