import { ImportedMachine } from '../../platform/database/entities/imported-machine.js';
import type { Transaction } from '../../platform/database/queries.js';
import type { SecretBox } from '../../platform/secrets/secret-box.js';
import { chunksOf } from '../../platform/values/collections.js';
import { macOf } from '../../platform/values/mac.js';
import { inSlices } from '../../platform/values/slices.js';
import type { Fields } from './machine-rows.js';

export const CELLS = [
  'MachineName',
  'UserPass',
  'AdminPass',
  'MachineType',
  'TimeZone',
  'HourlyRate',
] as const;

export type CellName = (typeof CELLS)[number];

/** `key` tells which secret key made the passcodes' digests. */
type Stored = Partial<Record<CellName | 'key', string | number>>;

interface Row extends Omit<ImportedMachine, 'importerId'> {
  mac: string;
}

export const isPasscode = (cell: CellName): cell is 'UserPass' | 'AdminPass' => cell.endsWith('Pass');

/** What one manager's imports last said about each machine. It goes by the MAC, and so outlives a machine's deletion. */
export class MachineMemory {
  private readonly unsaved: ImportedMachine[] = [];
  private readonly key: string;

  private constructor(
    private readonly tx: Transaction,
    private readonly secrets: SecretBox,
    private readonly importerId: number,
    private readonly rows: Map<string, Row>,
  ) {
    this.key = secrets.fingerprint.slice(0, 8);
  }

  static async load(tx: Transaction, secrets: SecretBox, importerId: number): Promise<MachineMemory> {
    const rows = await tx.rows<Row>(
      `SELECT i.machineId, i.cells, m.mac FROM imported_machines i JOIN machines m ON m.id = i.machineId
       WHERE i.importerId = ? AND (i.cells IS NOT NULL OR m.deletedAt IS NULL) ORDER BY i.machineId`,
      importerId,
    );
    return new MachineMemory(tx, secrets, importerId, new Map(rows.map((row) => [macOf(row.mac).key, row])));
  }

  /** The cells that are not blank and differ from the last import's. Undefined if no import has named this MAC. */
  changedIn(sent: Fields): CellName[] | undefined {
    const row = this.rows.get(sent.Mac.key);
    if (!row) return undefined;
    const said = this.stored(sent);
    const filled = CELLS.filter((cell) => said[cell] !== undefined);
    // 1.1.0 may have imported this row, and the price may have been set by hand since.
    if (row.cells === null) return filled.filter((cell) => cell !== 'HourlyRate');
    const earlier = JSON.parse(row.cells) as Stored;
    // Digests by another key cannot be compared, and an old passcode must not pass for a new one.
    const isUnknown = (cell: CellName): boolean =>
      isPasscode(cell) && cell in earlier && earlier.key !== this.key;
    return filled.filter((cell) => said[cell] !== earlier[cell] && !isUnknown(cell));
  }

  /** `machineId` is undefined for a machine that stays deleted. */
  remember(sent: Fields, machineId: number | undefined): void {
    const row = this.rows.get(sent.Mac.key);
    const cells = JSON.stringify({ ...(JSON.parse(row?.cells ?? '{}') as Stored), ...this.stored(sent) });
    const id = machineId ?? row?.machineId;
    if (id !== undefined && (id !== row?.machineId || cells !== row.cells))
      this.unsaved.push({ importerId: this.importerId, machineId: id, cells });
  }

  async save(): Promise<void> {
    await inSlices(chunksOf(this.unsaved, 500), async (some) => {
      await this.tx.run(
        'DELETE FROM imported_machines WHERE importerId = ? AND machineId IN (?)',
        this.importerId,
        some.map(({ machineId }) => machineId),
      );
      await this.tx.insertAll(ImportedMachine, some);
    });
  }

  private stored(sent: Fields): Stored {
    const stored: Stored = {};
    for (const cell of CELLS) {
      const value = sent[cell];
      if (value === undefined) continue;
      stored[cell] = isPasscode(cell)
        ? this.secrets.keyedDigest('import', sent.Mac.key, String(value))
        : value;
      if (isPasscode(cell)) stored.key = this.key;
    }
    return stored;
  }
}
