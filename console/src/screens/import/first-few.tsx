import { List, Text } from '@mantine/core';
import { t } from 'i18next';
import type { ReactElement } from 'react';

const SHOWN = 5;

/** The start of a list that may have thousands of lines. The preview's rows show all of them. */
export function FirstFew({ lines }: { lines: string[] }): ReactElement {
  return (
    <div>
      <List size="sm" spacing={4} fw={600}>
        {lines.slice(0, SHOWN).map((line, index) => (
          <List.Item key={index}>{line}</List.Item>
        ))}
      </List>
      {lines.length > SHOWN && (
        <Text size="sm" mt={4}>
          {t('import.more', { more: lines.length - SHOWN })}
        </Text>
      )}
    </div>
  );
}
