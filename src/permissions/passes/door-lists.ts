import type { Reader, Transaction } from '../../platform/database/queries.js';
import { groupBy } from '../../platform/values/collections.js';

/** The machines of each pass, or of each calendar, in order. */
class DoorLists {
  constructor(
    private readonly table: string,
    private readonly column: string,
  ) {}

  /** Gives each row its `machineIds`. A deleted machine is left out. */
  async attach<Row extends { id: number }>(
    db: Reader,
    rows: Row[],
  ): Promise<(Row & { machineIds: number[] })[]> {
    if (rows.length === 0) return [];
    const doors = await db.rows<{ id: number; machineId: number }>(
      `SELECT d.${this.column} AS id, d.machineId FROM ${this.table} d JOIN machines m ON m.id = d.machineId
       WHERE d.${this.column} IN (?) AND m.deletedAt IS NULL ORDER BY d.position`,
      rows.map(({ id }) => id),
    );
    const byRow = groupBy(doors, ({ id }) => id);
    return rows.map((row) => ({
      ...row,
      machineIds: byRow.get(row.id)?.map(({ machineId }) => machineId) ?? [],
    }));
  }

  async store(tx: Transaction, rows: { id: number; machineIds: number[] }[]): Promise<void> {
    if (rows.length === 0) return;
    await tx.run(
      `DELETE FROM ${this.table} WHERE ${this.column} IN (?)`,
      rows.map(({ id }) => id),
    );
    await tx.insertRows(
      this.table,
      [this.column, 'machineId', 'position'],
      rows.flatMap(({ id, machineIds }) =>
        machineIds.map((machineId, position) => [id, machineId, position]),
      ),
    );
  }
}

export const passDoors = new DoorLists('pass_doors', 'passId');
export const calendarDoors = new DoorLists('calendar_doors', 'calendarId');
