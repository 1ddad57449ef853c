import type { Answer, ImportResponse, ImportRow, ImportStatus, ImportWarning } from '../generated/models.js';
import { Refusal } from '../platform/errors/refusal.js';
import type { Language } from '../platform/errors/wording.js';
import type { Sheet } from '../platform/sheets/sheet.js';
import type { SheetRow } from '../platform/sheets/sheet-row.js';
import type { Warning } from '../platform/sheets/warning.js';
import { distinct } from '../platform/values/collections.js';

/** A row that does several things shows the last of these. */
const STATUS_ORDER: ImportStatus[] = ['unchanged', 'added', 'changed', 'invited', 'refused'];

/** What becomes of each row of a spreadsheet. */
export class ImportReport<Field extends string> {
  private readonly rows = new Map<SheetRow<Field>, ImportRow>();
  private readonly warnings = new Map<SheetRow<Field> | 'file', Warning[]>();
  private readonly machineNames = new Map<string, string>();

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
      this.refuse(row, column, error, ...row.faults);
    }
  }

  refuse(row: SheetRow<Field>, column: string, ...refusals: Refusal[]): void {
    const [first, ...others] = distinct(refusals).map(({ code, details, wording }) => {
      const namesCell = ['invalid_field', 'missing_field'].includes(code) || row.hasHeader(details.field);
      return { ErrorCode: code, column: (namesCell && details.field) || column, Msg: wording[this.language] };
    });
    Object.assign(this.of(row), {
      status: 'refused',
      ...first,
      ...(others.length > 0 && { otherFaults: others }),
    });
  }

  raise(row: SheetRow<Field>, status: ImportStatus): void {
    const result = this.of(row);
    if (STATUS_ORDER.indexOf(status) > STATUS_ORDER.indexOf(result.status)) result.status = status;
  }

  /** Notes a cell that differs from what holds afterwards. */
  keep(row: SheetRow<Field>, header: string): void {
    const result = this.of(row);
    result.kept = distinct([...(result.kept ?? []), header]);
  }

  nameMachine({ mac, name }: { mac: string; name: string }): void {
    this.machineNames.set(mac, name);
  }

  warn(about: SheetRow<Field> | 'file', warning: Warning): void {
    this.warnings.set(about, [...(this.warnings.get(about) ?? []), warning]);
  }

  get isAccepted(): boolean {
    return [...this.rows.values()].every(({ status }) => status !== 'refused');
  }

  answer(Applied: boolean): Answer<ImportResponse> {
    const Columns = this.sheet.columns.map(({ header, field }) => ({ header, readAs: field ?? null }));
    const Rows = this.sheet.rows.map((row) => {
      const warnings = this.worded([...row.warnings, ...(this.warnings.get(row) ?? [])]);
      return { ...this.of(row), ...(warnings.length > 0 && { warnings }) };
    });
    const Warnings = this.worded([...this.sheet.warnings, ...(this.warnings.get('file') ?? [])]);
    const Machines = [...this.machineNames].map(([Mac, MachineName]) => ({ Mac, MachineName }));
    return { Columns, Rows, Warnings, ...(Machines.length > 0 && { Machines }), Applied };
  }

  /** Each is shown once, also if a row was read again or met it at several doors. */
  private worded(warnings: Warning[]): ImportWarning[] {
    const shown = warnings.map(({ code, column, wording }) => ({
      code,
      column,
      Msg: wording[this.language],
    }));
    return [...new Map(shown.map((warning) => [JSON.stringify(warning), warning])).values()];
  }
}
