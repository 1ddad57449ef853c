import { Checkbox, Pagination, Table } from '@mantine/core';
import { t } from 'i18next';
import { type ReactElement, useRef, useState } from 'react';
import { Note } from '../../ui/rows';
import { showList } from '../../words/values';
import { doorNamesOf, valueIn } from './cell-words';
import { columnsOf, isPasscode } from './columns';
import { PreviewRow } from './preview-row';
import classes from './preview.module.css';
import { isAbout, notesOf, urgentFirst } from './row-notes';
import type { Report } from './upload';

const PAGE = 100;

/** The rows as the server understood them, a page at a time. */
export function Preview({ report }: { report: Report }): ReactElement {
  const { Columns, Rows } = report;
  const [page, setPage] = useState(1);
  const [showsPasscodes, setShowsPasscodes] = useState(false);
  const top = useRef<HTMLDivElement>(null);
  const names = doorNamesOf(report);
  const read = columnsOf(Columns);
  const shown = urgentFirst(Rows)
    .slice((page - 1) * PAGE, page * PAGE)
    .map((row) => ({ row, notes: notesOf(row, report, read, names) }));
  // A template's unused columns would take the room that the others need.
  const columns = read.filter((column) =>
    shown.some(
      ({ row, notes }) =>
        valueIn(row.values, column.field, names) !== '' || notes.some((note) => isAbout(note, column)),
    ),
  );
  const ignored = Columns.flatMap(({ readAs, header }) => (readAs === null && header !== '' ? header : []));
  return (
    <>
      {Rows.some(({ kept = [] }) => kept.length > 0) && <Note>{t('import.kept.rule')}</Note>}
      {ignored.length > 0 && <Note>{t('import.ignored', { headers: showList(ignored) })}</Note>}
      {columns.some(({ field }) => isPasscode(field)) && (
        <Checkbox
          label={t('import.showPasscodes')}
          checked={showsPasscodes}
          onChange={() => setShowsPasscodes(!showsPasscodes)}
        />
      )}
      <div ref={top} className={`${classes.preview} ${classes.scrollTarget}`}>
        <Table borderColor="var(--line)" horizontalSpacing={6} aria-label={t('import.preview')}>
          <Table.Thead>
            <Table.Tr>
              <Table.Th className={classes.number}>{t('import.row')}</Table.Th>
              <Table.Th>{t('import.outcome')}</Table.Th>
              {columns.map(({ field, headers }) => (
                <Table.Th key={field}>{headers.join(' / ')}</Table.Th>
              ))}
            </Table.Tr>
          </Table.Thead>
          <Table.Tbody>
            {shown.map(({ row, notes }) => (
              <PreviewRow
                key={row.row}
                row={row}
                notes={notes}
                columns={columns}
                names={names}
                showsPasscodes={showsPasscodes}
              />
            ))}
          </Table.Tbody>
        </Table>
      </div>
      {Rows.length > PAGE && (
        <Pagination
          total={Math.ceil(Rows.length / PAGE)}
          value={page}
          onChange={(chosen) => {
            setPage(chosen);
            top.current?.scrollIntoView();
          }}
          withControls={false}
        />
      )}
    </>
  );
}
