import { Refusal } from '../errors/refusal.js';
import { refuse } from '../errors/refuse.js';
import { InvalidValue } from '../values/invalid-value.js';
import { looksLikeDate } from './dates.js';
import type { Cell, Cells } from './grid.js';
import type { SheetColumn } from './headers.js';
import { isDateOrMac } from './row-kinds.js';
import type { Warning } from './warning.js';

type Parse<Field extends string, Value> = (cell: Cell, column: SheetColumn<Field>) => Value;

/** One row below the header. */
export class SheetRow<Field extends string> {
  /** All that `gather` met. */
  readonly faults = new Set<Refusal>();
  /** What reading the row found. */
  readonly warnings: Warning[] = [];

  constructor(
    readonly number: number,
    private readonly columns: SheetColumn<Field>[],
    private readonly cells: Cells,
  ) {}

  /** Of the first column that is read as one of these or stands in for it, or else the field's own name. */
  headerOf(...fields: [Field, ...Field[]]): string {
    const column = this.columns.find(({ field, insteadOf = [] }) =>
      fields.some((each) => each === field || insteadOf.includes(each)),
    );
    return column?.header ?? fields[0];
  }

  hasHeader(text: string | undefined): boolean {
    return this.columns.some(({ header }) => header === text);
  }

  /** Each cell of this field that holds anything. What `parse` cannot read is refused under its header. */
  readAll<Value>(field: Field, parse: Parse<Field, Value>): Value[] {
    const steps = this.columns
      .filter((column) => column.field === field)
      .map((column) => (): Value[] => {
        const { index, header } = column;
        const cell = this.cells.get(index) ?? this.dateMergedOver(index);
        if (!cell) return [];
        if (cell.isError) throw refuse.invalid(header, 'errorCell');
        try {
          return [parse(cell, column)];
        } catch (error) {
          if (error instanceof Refusal) throw new Refusal(error.code, error.wording, { field: header });
          throw error instanceof InvalidValue ? refuse.invalid(header, error.problem, error.limit) : error;
        }
      });
    return this.gather(...steps).flat();
  }

  read<Value>(field: Field, parse: Parse<Field, Value>): Value | undefined {
    return this.readAll(field, parse)[0];
  }

  /** Runs every step, also after one is refused, so that each bad cell is found. Then throws the first refusal. */
  gather<Results extends unknown[]>(...steps: { [Index in keyof Results]: () => Results[Index] }): Results {
    const met: Refusal[] = [];
    const results = steps.map((step) => {
      try {
        return step();
      } catch (error) {
        if (!(error instanceof Refusal) || error.code === 'invalid_file') throw error;
        met.push(error);
        this.faults.add(error);
        return undefined;
      }
    });
    if (met[0]) throw met[0];
    return results as Results;
  }

  /** An end date in a column without a header must not be lost, nor the rest of a `list` whose commas were not quoted. */
  assertNothingAstray(list?: Field): void {
    const last = this.columns.at(-1);
    for (const [index, cell] of this.cells) {
      const continuesList = list !== undefined && last?.field === list && index === last.index + 1;
      if (!this.columns.some((column) => column.index === index) && (continuesList || isDateOrMac(cell)))
        throw refuse.invalid(`#${index + 1}`, 'withoutHeader');
    }
  }

  /** One date over the start and the end is a stay of that day. */
  private dateMergedOver(index: number): Cell | undefined {
    for (const [first, cell] of this.cells)
      if (first < index && index <= (cell.lastColumn ?? first) && looksLikeDate(cell)) return cell;
    return undefined;
  }
}
