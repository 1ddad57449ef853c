import type { Value } from '../../platform/database/engine.js';
import type { Transaction } from '../../platform/database/queries.js';
import type { Progress } from '../../platform/telemetry/progress.js';
import { repairText } from './mojibake.js';
import type { OldDatabase } from './old-database.js';
import type { Note } from './old-values.js';

type NewRow = Record<string, Value>;

/** Takes the new rows that one old row becomes. */
export type Put = (table: string, row: NewRow) => void;

/** Streams an old table through a conversion. Without a transaction it is a dry run. */
export class Copier {
  findings = 0;
  repairedValues = 0;

  constructor(
    readonly source: OldDatabase,
    private readonly tx: Transaction | undefined,
    private readonly progress: Progress,
    private readonly print: (line: string) => void,
  ) {}

  // eslint-disable-next-line @typescript-eslint/no-unnecessary-type-parameters -- it names what `select` yields
  async copy<Row extends { id: number }>(
    table: string,
    select: string,
    convert: (row: Row, put: Put, note: Note) => void,
  ): Promise<void> {
    for await (const batch of this.source.batches<Row>(select)) {
      const made = new Map<string, NewRow[]>();
      const put: Put = (target, row) => {
        if (!made.get(target)?.push(row)) made.set(target, [row]);
      };
      for (const row of batch) {
        convert(this.repaired(row), put, (finding) => {
          this.findings++;
          this.print(`${table} ${row.id}: ${finding}`);
        });
      }
      // Parents before the rows that refer to them.
      for (const target of new Set(['users', 'machines', ...made.keys()]))
        await this.insert(target, made.get(target) ?? []);
      this.progress.add(table, batch.length);
    }
  }

  private repaired<Row extends object>(row: Row): Row {
    for (const [column, value] of Object.entries(row)) {
      const meant: unknown = typeof value === 'string' ? repairText(value) : value;
      if (meant === value) continue;
      Object.assign(row, { [column]: meant });
      this.repairedValues++;
    }
    return row;
  }

  private async insert(table: string, rows: NewRow[]): Promise<void> {
    const columns = Object.keys(rows[0] ?? {});
    if (columns.length > 0)
      await this.tx?.insertRows(
        table,
        columns,
        rows.map((row) => columns.map((column) => row[column] ?? null)),
      );
  }
}
