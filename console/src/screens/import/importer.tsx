import { Alert, Button, Stack } from '@mantine/core';
import { t } from 'i18next';
import { Download } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { Card } from '../../ui/card';
import { Note } from '../../ui/rows';
import { singleClick } from '../../ui/single-click';
import { saveTemplate } from './downloads';
import { DropZone } from './drop-zone';
import { Review } from './review';
import { type Kind, MAX_FILE_BYTES, type Upload, uploadOf } from './upload';

export function Importer({ kind }: { kind: Kind }): ReactElement {
  const [upload, setUpload] = useState<Upload | 'tooLarge'>();
  return (
    <>
      <Card>
        <Stack gap="sm">
          <DropZone
            onFile={(file) => setUpload(file.size > MAX_FILE_BYTES ? 'tooLarge' : uploadOf(kind, file))}
          />
          <Note>{t(`import.${kind}.columns`)}</Note>
          <Button
            variant="default"
            me="auto"
            leftSection={<Download size={16} />}
            onClick={singleClick(() => saveTemplate(kind))}
          >
            {t('import.template')}
          </Button>
          {upload === 'tooLarge' && <Alert color="red">{t('refusal.body_too_large')}</Alert>}
        </Stack>
      </Card>
      {/* The key keeps one file's ticks and late answers from reaching the next file. */}
      {typeof upload === 'object' && <Review key={upload.id} upload={upload} />}
    </>
  );
}
