import { Anchor, Group, Stack, Text, Title } from '@mantine/core';
import { ChevronLeft } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import { Link } from 'wouter';
import { useTitle } from './use-title';

interface Props {
  title: string;
  subtitle?: string;
  parent?: { path: string; title: string };
  actions?: ReactNode;
  children: ReactNode;
}

export function Screen({ title, subtitle, parent, actions, children }: Props): ReactElement {
  useTitle(title);
  return (
    <Stack gap="lg">
      <Group justify="space-between" align="end" gap="sm">
        <div>
          {parent && (
            <Anchor
              component={Link}
              href={parent.path}
              size="sm"
              display="inline-flex"
              style={{ alignItems: 'center' }}
            >
              <ChevronLeft size={16} />
              {parent.title}
            </Anchor>
          )}
          <Title order={1}>{title}</Title>
          {subtitle && <Text c="dimmed">{subtitle}</Text>}
        </div>
        {actions && <Group gap="xs">{actions}</Group>}
      </Group>
      {children}
    </Stack>
  );
}
