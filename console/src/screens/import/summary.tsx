import { Alert, Button, Stack, Text } from '@mantine/core';
import { t } from 'i18next';
import type { ImportRow } from 'latchkey-sdk';
import { Download, TriangleAlert } from 'lucide-react';
import type { ReactElement } from 'react';
import { NoEnd } from '../../ui/no-end';
import { singleClick } from '../../ui/single-click';
import { showInstant } from '../../words/time';
import { invitedOf, saveLinks } from './downloads';
import { FirstFew } from './first-few';
import { faultsOf, isRefused, unusualWarningsOf } from './row-notes';
import type { Report } from './upload';

function Refused({ rows }: { rows: ImportRow[] }): ReactElement {
  const lines = rows.flatMap((row) =>
    faultsOf(row).map(({ text }) => t('import.inRow', { row: row.row, text })),
  );
  return (
    <Alert color="red">
      <Stack gap="xs">
        {t('import.mend')}
        <FirstFew lines={lines} />
      </Stack>
    </Alert>
  );
}

/** The button is above the rows, so on a phone it would be pressed before any of their warnings was seen. */
function Warned({ rows }: { rows: ImportRow[] }): ReactElement | null {
  const lines = rows.flatMap((row) =>
    unusualWarningsOf(row).map(({ Msg }) => t('import.inRow', { row: row.row, text: Msg })),
  );
  if (lines.length === 0) return null;
  return (
    <Alert color="brass">
      <Stack gap="xs">
        {t('import.check')}
        <FirstFew lines={lines} />
      </Stack>
    </Alert>
  );
}

function expiryOf(invited: ImportRow[]): string {
  const times = invited
    .flatMap(({ expiresAt }) => expiresAt ?? [])
    .toSorted()
    .map((instant) => showInstant(instant));
  const first = times[0];
  const last = times.at(-1);
  return first === last
    ? t('import.expiry.all', { count: invited.length, time: first })
    : t('import.expiry.between', { first, last });
}

function Applied({ rows }: { rows: ImportRow[] }): ReactElement {
  const invited = [...invitedOf(rows).values()];
  return (
    <Alert role="status" color={invited.length > 0 ? 'brass' : 'pine'} title={t('import.applied')}>
      {invited.length > 0 && (
        <Stack gap="xs" align="start">
          <span>{t('import.links', { count: invited.length })}</span>
          <span>{expiryOf(invited)}</span>
          <Button leftSection={<Download size={16} />} onClick={singleClick(() => saveLinks(rows))}>
            {t('import.download')}
          </Button>
          <span>{t('import.ifLost')}</span>
        </Stack>
      )}
    </Alert>
  );
}

const isOpenEnded = ({ status, values }: ImportRow): boolean =>
  status === 'changed'
    ? values.NoEnd === true
    : (status === 'added' || status === 'invited') && !values.Mac && !values.EndTime;

/** What there is to say about the whole file. */
export function Summary({ report }: { report: Report }): ReactElement {
  const { Rows, Warnings } = report;
  const openEnded = Rows.filter(isOpenEnded).length;
  return (
    <>
      {Rows.some(isRefused) && <Refused rows={Rows} />}
      {report.Applied && <Applied rows={Rows} />}
      {!report.Applied && Rows.every(({ status }) => status === 'unchanged') && (
        <Alert role="status">{Rows.length > 0 ? t('import.nothing') : t('import.noRows')}</Alert>
      )}
      {Warnings.map(({ Msg }, index) => (
        <Alert key={index} color="brass" icon={<TriangleAlert size={18} />}>
          {Msg}
        </Alert>
      ))}
      {!report.Applied && <Warned rows={Rows} />}
      {openEnded > 0 && (
        <Text size="sm">
          {t('import.openEnded', { count: openEnded })} <NoEnd />
        </Text>
      )}
    </>
  );
}
