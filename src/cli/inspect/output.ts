import { once } from 'node:events';
import { type Cell, print, printable, printCells } from '../terminal.js';

export type Row = Record<string, Cell>;

/** Tab-separated under a header, or a JSON array. Either is printed as it is read. */
export async function printRows(rows: AsyncIterable<Row> | Iterable<Row>, asJson: boolean): Promise<void> {
  let count = 0;
  for await (const row of rows) {
    if (count++ === 0 && !asJson) printCells(Object.keys(row));
    if (asJson) process.stdout.write(`${count === 1 ? '[' : ','}\n${JSON.stringify(row)}`);
    else printCells(Object.values(row));
    if (process.stdout.writableNeedDrain) await once(process.stdout, 'drain');
  }
  if (asJson) print(count === 0 ? '[]' : '\n]');
}

/** One `name: value` line for each value, and a table for each list. */
export async function printSummary(summary: Record<string, Cell | Row[]>, asJson: boolean): Promise<void> {
  if (asJson) {
    print(JSON.stringify(summary, null, 2));
    return;
  }
  for (const [name, value] of Object.entries(summary)) {
    if (!Array.isArray(value)) {
      print(`${name}: ${printable(value)}`.trimEnd());
      continue;
    }
    print(`\n${name}:${value.length === 0 ? ' none' : ''}`);
    await printRows(value, false);
  }
}
