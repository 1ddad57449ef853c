import { Button, Group, TextInput } from '@mantine/core';
import { useClipboard } from '@mantine/hooks';
import { t } from 'i18next';
import type { ReactElement } from 'react';

export function CopyField({ label, value }: { label: string; value: string }): ReactElement {
  const { copy, copied } = useClipboard();
  return (
    <Group gap="xs" align="end" wrap="nowrap">
      <TextInput
        label={label}
        value={value}
        readOnly
        flex={1}
        onFocus={({ currentTarget }) => currentTarget.select()}
      />
      {/* Browsers have no clipboard for a plain HTTP address. */}
      {isSecureContext && (
        <Button onClick={() => copy(value)}>{copied ? t('copy.done') : t('copy.copy')}</Button>
      )}
    </Group>
  );
}
