import { Badge, Table } from '@mantine/core';
import { t } from 'i18next';
import type { ImportRow } from 'latchkey-sdk';
import type { ReactElement } from 'react';
import { type DoorNames, valueIn } from './cell-words';
import { type Column, isPasscode } from './columns';
import classes from './preview.module.css';
import { isAbout, type RowNote } from './row-notes';

const COLORS = { refused: 'red', added: 'pine', invited: 'pine', changed: 'brass', unchanged: 'gray' };

function Notes({ notes }: { notes: RowNote[] }): ReactElement[] {
  return notes.map(({ tone, text }, index) => (
    <p key={index} className={classes.note} data-tone={tone}>
      {text}
    </p>
  ));
}

interface Props {
  row: ImportRow;
  notes: RowNote[];
  columns: Column[];
  names: DoorNames;
  showsPasscodes: boolean;
}

export function PreviewRow({ row, notes, columns, names, showsPasscodes }: Props): ReactElement {
  // A note about the whole row, or about a column that is not read, has no cell to stand in.
  const others = notes
    .filter((note) => !columns.some((column) => isAbout(note, column)))
    .map((note) =>
      note.header ? { ...note, text: t('import.inColumn', { header: note.header, text: note.text }) } : note,
    );
  return (
    <Table.Tr>
      <Table.Td className={classes.number} data-label={t('import.row')}>
        {row.row}
      </Table.Td>
      <Table.Td>
        <Badge color={COLORS[row.status]} miw="max-content">
          {t(`import.status.${row.status}`)}
        </Badge>
        <Notes notes={others} />
      </Table.Td>
      {columns.map((column) => {
        const value = valueIn(row.values, column.field, names);
        const own = notes.filter((note) => isAbout(note, column));
        return (
          <Table.Td
            key={column.field}
            className={classes.value}
            data-field={column.field}
            data-label={column.headers.join(' / ')}
          >
            {(value !== '' || own.length > 0) && (
              <div>
                {value && isPasscode(column.field) && !showsPasscodes ? '••••••' : value}
                <Notes notes={own} />
              </div>
            )}
          </Table.Td>
        );
      })}
    </Table.Tr>
  );
}
