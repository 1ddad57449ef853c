import { Badge, Box, Checkbox, Pagination, Table, Text } from '@mantine/core';
import { t } from 'i18next';
import type { CellFault, ImportColumn, ImportResponse, ImportRow, ImportValues } from 'latchkey-sdk';
import { type ReactElement, useState } from 'react';
import { explainCode, unframed } from '../../api/refusals';
import { NoEnd } from '../../ui/no-end';
import { Note } from '../../ui/rows';
import { showEnd, showWallClock } from '../../words/time';
import { roleOf, showList, showMoney } from '../../words/values';

const PAGE = 100;
const COLORS = { refused: 'red', added: 'pine', invited: 'pine', changed: 'brass', unchanged: 'gray' };
/** The server's own words name the value at fault. */
const SPECIFIC = ['invalid_field', 'missing_field', 'machine_not_found', 'group_not_found', 'user_not_found'];

const isPasscode = (field: string | null): boolean => field === 'UserPass' || field === 'AdminPass';

function valueIn(values: ImportValues, field: string): string {
  const { Groups = [], Macs = [], Permission, StartTime, EndTime, HourlyRate } = values;
  if (field === 'Doors') return showList([...Groups, ...Macs]);
  if (field === 'Permission' && Permission !== undefined) return roleOf(Permission);
  if (field === 'StartTime' && StartTime) return showWallClock(StartTime);
  if (field === 'EndTime' && values.NoEnd) return t('terms.noEnd');
  if (field === 'EndTime' && EndTime) return showEnd(EndTime);
  if (field === 'HourlyRate' && HourlyRate !== undefined) return showMoney(HourlyRate);
  return String(values[field as keyof ImportValues] ?? '');
}

const faultsOf = ({ ErrorCode, column = '', Msg = '', otherFaults = [] }: ImportRow): CellFault[] =>
  ErrorCode ? [{ ErrorCode, column, Msg }, ...otherFaults] : [];

function Faults({ faults }: { faults: CellFault[] }): ReactElement[] {
  return faults.map(({ ErrorCode, column, Msg }) => (
    <Text key={column} size="sm" fw={600} c="var(--mantine-color-red-light-color)">
      {SPECIFIC.includes(ErrorCode) ? unframed(Msg) : explainCode(ErrorCode)}
    </Text>
  ));
}

/** Those without a cell to stand in. On a phone all of them, since their cells are out of sight. */
function RowFaults({ row, headers }: { row: ImportRow; headers: string[] }): ReactElement[] {
  return faultsOf(row).map((fault) => (
    <Box key={fault.column} miw={200} hiddenFrom={headers.includes(fault.column) ? 'sm' : undefined}>
      <Faults faults={[fault]} />
    </Box>
  ));
}

interface CellProps {
  row: ImportRow;
  headers: string[];
  field: string;
  showsPasscodes: boolean;
}

function Cell({ row, headers, field, showsPasscodes }: CellProps): ReactElement {
  const value = valueIn(row.values, field);
  const faults = faultsOf(row).filter(({ column }) => headers.includes(column));
  return (
    <Table.Td {...(faults.length > 0 && { bg: 'var(--mantine-color-red-light)', miw: { sm: 200 } })}>
      {value && isPasscode(field) && !showsPasscodes ? '••••••' : value}
      <Box visibleFrom="sm">
        <Faults faults={faults} />
      </Box>
      {row.kept?.some((header) => headers.includes(header)) && <Note>{t('import.kept')}</Note>}
    </Table.Td>
  );
}

/** Several columns of doors are read as one. */
function headersByField(columns: ImportColumn[]): [field: string, headers: string[]][] {
  const fields = new Set(columns.flatMap(({ readAs }) => readAs ?? []));
  return [...fields].map((field) => [
    field,
    columns.filter(({ readAs }) => readAs === field).map(({ header }) => header),
  ]);
}

/** The rows as the server understood them, refused ones first. */
export function Preview({ answer: { Columns, Rows } }: { answer: ImportResponse }): ReactElement {
  const [page, setPage] = useState(1);
  const [showsPasscodes, setShowsPasscodes] = useState(false);
  const fields = headersByField(Columns);
  const ignored = Columns.filter(({ readAs, header }) => readAs === null && header !== '').map(
    ({ header }) => header,
  );
  const rows = Rows.toSorted((a, b) => Number(b.status === 'refused') - Number(a.status === 'refused'));
  const isOpenEnded = ({ status, values }: ImportRow): boolean =>
    status === 'changed'
      ? values.NoEnd === true
      : (status === 'added' || status === 'invited') && !values.Mac && !values.EndTime;
  const openEnded = Rows.filter(isOpenEnded).length;
  return (
    <>
      {openEnded > 0 && (
        <Text size="sm">
          {t('import.openEnded', { count: openEnded })} <NoEnd />
        </Text>
      )}
      {ignored.length > 0 && <Note>{t('import.ignored', { headers: showList(ignored) })}</Note>}
      {Columns.some(({ readAs }) => isPasscode(readAs)) && (
        <Checkbox
          label={t('import.showPasscodes')}
          checked={showsPasscodes}
          onChange={() => setShowsPasscodes(!showsPasscodes)}
        />
      )}
      <Table.ScrollContainer
        minWidth={640}
        type="native"
        tabIndex={0}
        role="group"
        aria-label={t('import.preview')}
      >
        <Table borderColor="var(--line)" style={{ overflowWrap: 'break-word' }}>
          <Table.Thead>
            <Table.Tr>
              <Table.Th>{t('import.row')}</Table.Th>
              <Table.Th>{t('import.outcome')}</Table.Th>
              {fields.map(([field, headers]) => (
                <Table.Th key={field}>{headers.join(' / ')}</Table.Th>
              ))}
            </Table.Tr>
          </Table.Thead>
          <Table.Tbody>
            {rows.slice((page - 1) * PAGE, page * PAGE).map((row) => (
              <Table.Tr key={row.row}>
                <Table.Td>{row.row}</Table.Td>
                <Table.Td>
                  <Badge color={COLORS[row.status]} miw="max-content">
                    {t(`import.status.${row.status}`)}
                  </Badge>
                  <RowFaults row={row} headers={fields.flatMap(([, headers]) => headers)} />
                </Table.Td>
                {fields.map(([field, headers]) => (
                  <Cell
                    key={field}
                    row={row}
                    headers={headers}
                    field={field}
                    showsPasscodes={showsPasscodes}
                  />
                ))}
              </Table.Tr>
            ))}
          </Table.Tbody>
        </Table>
      </Table.ScrollContainer>
      {rows.length > PAGE && (
        <Pagination
          total={Math.ceil(rows.length / PAGE)}
          value={page}
          onChange={setPage}
          withControls={false}
        />
      )}
    </>
  );
}
