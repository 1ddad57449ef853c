import { IsNull } from 'typeorm';
import { Machine } from '../platform/database/entities/machine.js';
import type { Transaction } from '../platform/database/queries.js';

/** The live machines that a user has added, whoever owns them now. So transfers neither fill nor empty their quota. */
export const countAddedBy = (tx: Transaction, addedById: number): Promise<number> =>
  tx.orm.countBy(Machine, { addedById, deletedAt: IsNull() });
