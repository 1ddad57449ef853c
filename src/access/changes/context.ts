import type { Transaction } from '../../platform/database/queries.js';
import type { Instant } from '../../platform/values/time-zone.js';
import type { LiveMachine, Standing } from '../standing.js';

/** Who changes which machine, when, and in which transaction. The machine is locked. */
export interface ChangeContext {
  tx: Transaction;
  machine: LiveMachine;
  /** Null is the operator. */
  actorId: number | null;
  /** Taken after the lock, so that a machine's changes are in order of time. */
  now: Instant;
}

/** The same for a change that may reach many machines. */
export type Occasion = Omit<ChangeContext, 'machine'>;

export const contextOf = (tx: Transaction, { machine, userId }: Standing): ChangeContext => ({
  tx,
  machine,
  actorId: userId,
  now: Date.now(),
});

export const operatorContext = (tx: Transaction, standing: Standing): ChangeContext => ({
  ...contextOf(tx, standing),
  actorId: null,
});
