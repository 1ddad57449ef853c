import { Box, Button, Stack } from '@mantine/core';
import { t } from 'i18next';
import type { ImportRow } from 'latchkey-sdk';
import { type ReactElement, useEffect, useRef } from 'react';
import { isUndecided } from '../../api/refusals';
import { Card } from '../../ui/card';
import { singleClick } from '../../ui/single-click';
import { Failed, Loading } from '../../ui/states';
import { facts } from '../../words/values';
import { NewLinksChoice, ReplaceChoice } from './choices';
import { Preview } from './preview';
import classes from './preview.module.css';
import { isRefused } from './row-notes';
import { Summary } from './summary';
import type { Upload } from './upload';
import { useImport } from './use-import';

const STATUSES = ['refused', 'added', 'invited', 'changed', 'unchanged'] as const;

function tallyOf(rows: ImportRow[]): string {
  const count = (status: string, isCounted: (row: ImportRow) => boolean): string | false =>
    rows.some(isCounted) && t('import.tally', { status, rows: rows.filter(isCounted).length });
  return facts(
    ...STATUSES.map((status) => count(t(`import.status.${status}`), (row) => row.status === status)),
    count(t('import.warned'), ({ warnings = [] }) => warnings.length > 0),
  );
}

/** One upload, from its preview until it is applied. */
export function Review({ upload }: { upload: Upload }): ReactElement {
  const { report, isPreviewing, previewError, previewAgain, choices, choose, apply } = useImport(upload);
  const top = useRef<HTMLDivElement>(null);
  const isAnswered = report !== undefined || previewError !== undefined;
  // On a phone the answer would otherwise arrive below the edge of the screen.
  useEffect(() => {
    if (isAnswered) top.current?.scrollIntoView();
  }, [isAnswered]);
  const choiceProps = { choices, onChange: choose, disabled: apply.isBusy };
  return (
    <Box ref={top} className={classes.scrollTarget} aria-busy={isPreviewing}>
      <Card
        title={upload.name}
        hint={report && tallyOf(report.Rows)}
        action={
          report?.Applied === false && (
            // A file that changes nothing can be applied too, since the next one is compared with it.
            <Button
              disabled={report.Rows.length === 0 || report.Rows.some(isRefused)}
              loading={apply.isBusy || isPreviewing}
              onClick={singleClick(apply.run)}
            >
              {t('import.apply')}
            </Button>
          )
        }
      >
        <Stack gap="sm">
          {!isAnswered && <Loading />}
          {previewError !== undefined && (
            <Failed error={previewError} retry={isUndecided(previewError) ? previewAgain : undefined} />
          )}
          {apply.error !== undefined && <Failed error={apply.error} />}
          {report && <Summary report={report} />}
          {report?.Applied === false && (
            <>
              <ReplaceChoice report={report} {...choiceProps} />
              <NewLinksChoice report={report} {...choiceProps} />
            </>
          )}
          {report && report.Rows.length > 0 && <Preview report={report} />}
        </Stack>
      </Card>
    </Box>
  );
}
