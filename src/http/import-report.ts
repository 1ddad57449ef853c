import type { Answer, ImportResponse, ImportRow } from '../generated/models.js';
import { Refusal } from '../platform/errors/refusal.js';
import type { Language } from '../platform/errors/wording.js';
import type { Sheet, SheetRow } from '../platform/sheets/sheet.js';

/** What becomes of each row of a spreadsheet. */
export class ImportReport<Field extends string> {
  private readonly rows = new Map<SheetRow<Field>, ImportRow>();

  constructor(
    private readonly sheet: Sheet<Field>,
    private readonly language: Language,
  ) {}

  of(row: SheetRow<Field>): ImportRow {
    const result = this.rows.get(row) ?? { row: row.number, status: 'unchanged', values: {} };
    this.rows.set(row, result);
    return result;
  }

  /** A refusal in `work` refuses this row alone. Unless it names a cell itself, it is laid on `column`. */
  async attempt(row: SheetRow<Field>, column: string, work: () => unknown): Promise<void> {
    // The transaction may be running again.
    row.faults.clear();
    try {
      await work();
    } catch (error) {
      if (!(error instanceof Refusal) || error.code === 'invalid_file') throw error;
      const [first, ...others] = [...new Set([error, ...row.faults])].map(({ code, details, wording }) => {
        const namesCell = ['invalid_field', 'missing_field'].includes(code) || row.hasHeader(details.field);
        return {
          ErrorCode: code,
          column: (namesCell && details.field) || column,
          Msg: wording[this.language],
        };
      });
      Object.assign(this.of(row), {
        status: 'refused',
        ...first,
        ...(others.length > 0 && { otherFaults: others }),
      });
    }
  }

  get isAccepted(): boolean {
    return [...this.rows.values()].every(({ status }) => status !== 'refused');
  }

  answer(Applied: boolean): Answer<ImportResponse> {
    const Columns = this.sheet.columns.map(({ header, field }) => ({ header, readAs: field ?? null }));
    return { Columns, Rows: this.sheet.rows.map((row) => this.of(row)), Applied };
  }
}
