import { Alert, Button, Skeleton, Stack, Text, ThemeIcon } from '@mantine/core';
import type { UseQueryResult } from '@tanstack/react-query';
import { t } from 'i18next';
import type { LucideIcon } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import { explain } from '../api/refusals';

export function Loading(): ReactElement {
  return (
    <Stack role="status" aria-busy aria-label={t('states.loading')} gap="sm" py="xs">
      {['70%', '100%', '45%'].map((width) => (
        <Skeleton key={width} h={16} w={width} />
      ))}
    </Stack>
  );
}

export function Failed({
  error,
  retry,
  title,
}: {
  error: unknown;
  retry?: () => void;
  title?: string;
}): ReactElement {
  return (
    <Alert color="red" title={title}>
      <Stack gap="xs" align="start">
        {explain(error)}
        {retry && (
          <Button variant="default" size="xs" onClick={retry}>
            {t('states.retry')}
          </Button>
        )}
      </Stack>
    </Alert>
  );
}

/** For a part of the console itself, when the network is away or the server was upgraded. */
export function NotFetched(): ReactElement {
  return (
    <Alert color="red" title={t('shell.notFetched')}>
      <Stack gap="xs" align="start">
        {t('shell.crashHelp')}
        <Button variant="default" size="xs" onClick={() => location.reload()}>
          {t('shell.reload')}
        </Button>
      </Stack>
    </Alert>
  );
}

export function Empty({
  icon: Icon,
  text,
  children,
}: {
  icon: LucideIcon;
  text: string;
  children?: ReactNode;
}): ReactElement {
  return (
    <Stack align="center" gap="xs" py="lg">
      <ThemeIcon variant="light" size={44} radius="xl">
        <Icon size={22} />
      </ThemeIcon>
      <Text c="dimmed" size="sm" ta="center" maw={380}>
        {text}
      </Text>
      {children}
    </Stack>
  );
}

/** What is known stays in view if a refresh fails, under a warning. */
export function Loaded<Data>({
  query,
  children,
}: {
  query: UseQueryResult<Data>;
  children: (data: Data) => ReactNode;
}): ReactElement {
  const { data, error, refetch } = query;
  return (
    <>
      {error && <Failed error={error} retry={() => void refetch()} />}
      {data === undefined ? !error && <Loading /> : children(data)}
    </>
  );
}
