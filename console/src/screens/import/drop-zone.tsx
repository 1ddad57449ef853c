import { Text, ThemeIcon } from '@mantine/core';
import { t } from 'i18next';
import { FileSpreadsheet } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import classes from './drop-zone.module.css';

/** The file field itself covers the zone, so dropping, clicking and the keyboard are all the browser's own. */
export function DropZone({ onFile }: { onFile: (file: File) => void }): ReactElement {
  const [isOver, setOver] = useState(false);
  return (
    <label
      className={classes.zone}
      data-over={isOver || undefined}
      onDragEnter={() => setOver(true)}
      onDragLeave={() => setOver(false)}
      onDrop={() => setOver(false)}
    >
      <ThemeIcon variant="light" size={44} radius="xl">
        <FileSpreadsheet size={22} />
      </ThemeIcon>
      <Text span fw={600}>
        {t('import.drop')}
      </Text>
      <Text span size="sm" c="dimmed">
        {t('import.formats')}
      </Text>
      <input
        type="file"
        accept=".xlsx,.csv,.tsv,.txt"
        onChange={({ currentTarget }) => {
          const file = currentTarget.files?.[0];
          if (file) onFile(file);
          // Otherwise the same file, once mended, would not count as a change.
          currentTarget.value = '';
        }}
      />
    </label>
  );
}
