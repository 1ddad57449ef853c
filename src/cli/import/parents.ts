import type { Put } from './copier.js';
import type { OldDatabase } from './old-database.js';
import type { Note } from './old-values.js';

export interface ParentIds {
  userId: number | null;
  machineId: number | null;
}

/** Selects `ParentIds`, each null unless that row exists. */
export const withParents = (table: string, columns: string): string =>
  `SELECT t.id, u.id AS userId, m.id AS machineId, ${columns} FROM \`${table}\` t
   LEFT JOIN \`user\` u ON u.id = t.userId LEFT JOIN \`machine\` m ON m.id = t.machineId`;

/** A row whose user or machine is gone is kept under a deleted stand-in, made when first needed. */
export class Parents {
  private hasUser = false;
  private hasMachine = false;

  private constructor(
    private readonly userId: number,
    private readonly machineId: number,
  ) {}

  static async after(source: OldDatabase): Promise<Parents> {
    return new Parents(await source.nextId('user'), await source.nextId('machine'));
  }

  of({ userId, machineId }: ParentIds, put: Put, note: Note): { userId: number; machineId: number } {
    if (userId === null) {
      note(`its user does not exist; kept under the deleted user ${this.userId}`);
      if (!this.hasUser)
        put('users', { id: this.userId, name: '', registerType: 0, createdAt: 0, deletedAt: 0 });
      this.hasUser = true;
    }
    if (machineId === null) {
      note(`its machine does not exist; kept under the deleted machine ${this.machineId}`);
      const blank = { mac: '', name: '', type: 0, moneyCents: 0, adminPass: '', userPass: '' };
      if (!this.hasMachine) put('machines', { id: this.machineId, ...blank, deletedAt: 0 });
      this.hasMachine = true;
    }
    return { userId: userId ?? this.userId, machineId: machineId ?? this.machineId };
  }
}
