import { Container, Group, Stack, Title } from '@mantine/core';
import type { ReactElement, ReactNode } from 'react';
import { Card } from '../ui/card';
import { useTitle } from '../ui/use-title';
import { Brand } from './brand';
import { Preferences } from './preferences';

/** The frame of what is shown without a login. */
export function LoginLayout({
  title,
  footer,
  children,
}: {
  title: string;
  footer?: ReactNode;
  children: ReactNode;
}): ReactElement {
  useTitle(title);
  return (
    <Container size={460} px="sm" pb="xl" pt={{ base: 0, sm: '8vh' }}>
      <Group component="header" justify="space-between" py="md" px={4}>
        <Brand />
        <Preferences />
      </Group>
      <main>
        <Card>
          <Stack>
            <Title order={1} fz="1.4rem">
              {title}
            </Title>
            {children}
          </Stack>
        </Card>
      </main>
      {footer && (
        <Group component="footer" justify="center" mt="md">
          {footer}
        </Group>
      )}
    </Container>
  );
}
