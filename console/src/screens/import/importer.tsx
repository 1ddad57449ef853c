import { Alert, Anchor, Button, Stack, Text } from '@mantine/core';
import { t } from 'i18next';
import type { ImportResponse } from 'latchkey-sdk';
import { Download } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { api } from '../../api/client';
import { type Once, useAction } from '../../api/use-action';
import { Card } from '../../ui/card';
import { singleClick } from '../../ui/single-click';
import { Failed, Loading } from '../../ui/states';
import { facts } from '../../words/values';
import { DropZone } from './drop-zone';
import { Preview } from './preview';
import { base64Of, invitedOf, type Kind, MAX_FILE_BYTES, saveLinks, saveTemplate } from './sheets';

interface Sheet {
  name: string;
  File: string;
  answer: ImportResponse;
}

const STATUSES = ['refused', 'added', 'invited', 'changed', 'unchanged'] as const;

const send = (kind: Kind, body: { File: string; DryRun: boolean }, once?: Once): Promise<ImportResponse> =>
  kind === 'doors' ? api.importMachines({ ...once, body }) : api.importPeople({ ...once, body });

function Applied({ answer: { Rows } }: { answer: ImportResponse }): ReactElement {
  const count = invitedOf(Rows).size;
  return (
    <Alert role="status" color={count > 0 ? 'brass' : 'pine'} title={t('import.applied')}>
      {count > 0 && (
        <Stack gap="xs" align="start">
          {t('import.links', { count })}
          <Button leftSection={<Download size={16} />} onClick={singleClick(() => saveLinks(Rows))}>
            {t('import.download')}
          </Button>
        </Stack>
      )}
    </Alert>
  );
}

function Result({
  kind,
  sheet,
  onAnswer,
}: {
  kind: Kind;
  sheet: Sheet;
  onAnswer: (answer: ImportResponse) => void;
}): ReactElement {
  const { name, File, answer } = sheet;
  const apply = useAction(async (_, once) => {
    const applied = await send(kind, { File, DryRun: false }, once);
    onAnswer(applied);
    // At once, since the links exist nowhere else and one click leaves this page.
    if (invitedOf(applied.Rows).size > 0) saveLinks(applied.Rows);
  });
  const countOf = (status: string): number => answer.Rows.filter((row) => row.status === status).length;
  const isRefused = countOf('refused') > 0;
  const hasWork = countOf('unchanged') < answer.Rows.length;
  return (
    <Card
      title={name}
      hint={facts(
        ...STATUSES.map(
          (status) =>
            countOf(status) > 0 &&
            t('import.tally', { status: t(`import.status.${status}`), rows: countOf(status) }),
        ),
      )}
      action={
        !answer.Applied && (
          <Button disabled={isRefused || !hasWork} loading={apply.isBusy} onClick={singleClick(apply.run)}>
            {t('import.apply')}
          </Button>
        )
      }
    >
      <Stack gap="sm">
        {apply.error !== undefined && <Failed error={apply.error} />}
        {isRefused && <Alert color="red">{t('import.mend')}</Alert>}
        {!hasWork && <Alert role="status">{t('import.nothing')}</Alert>}
        {answer.Applied && <Applied answer={answer} />}
        <Preview answer={answer} />
      </Stack>
    </Card>
  );
}

export function Importer({ kind }: { kind: Kind }): ReactElement {
  const [sheet, setSheet] = useState<Sheet>();
  const [isTooLarge, setTooLarge] = useState(false);
  const preview = useAction(async (file: File) => {
    setSheet(undefined);
    setTooLarge(file.size > MAX_FILE_BYTES);
    if (file.size > MAX_FILE_BYTES) return;
    const File = await base64Of(file);
    setSheet({ name: file.name, File, answer: await send(kind, { File, DryRun: true }) });
  });
  return (
    <>
      <Card>
        <Stack gap="sm">
          <DropZone onFile={(file) => void preview.run(file)} />
          <Text size="sm" c="dimmed">
            {t(`import.${kind}.columns`)}{' '}
            <Anchor component="button" inherit underline="always" onClick={() => saveTemplate(kind)}>
              {t('import.template')}
            </Anchor>
          </Text>
          {isTooLarge && <Alert color="red">{t('refusal.body_too_large')}</Alert>}
          {preview.error !== undefined && <Failed error={preview.error} />}
          {preview.isBusy && !sheet && <Loading />}
        </Stack>
      </Card>
      {sheet && <Result kind={kind} sheet={sheet} onAnswer={(answer) => setSheet({ ...sheet, answer })} />}
    </>
  );
}
