import type { Transaction } from '../../platform/database/session.js';
import type { Instant } from '../../platform/values/time-zone.js';
import type { LiveMachine, Standing } from '../standing.js';

/** One change to one locked machine. */
export interface Scene {
  tx: Transaction;
  machine: LiveMachine;
  /** Null is the operator. */
  actorId: number | null;
  /** Taken after the lock, so that a machine's changes are in order of time. */
  now: Instant;
}

export const sceneOf = (tx: Transaction, { machine, userId }: Standing): Scene => ({
  tx,
  machine,
  actorId: userId,
  now: Date.now(),
});

export const operatorScene = (tx: Transaction, standing: Standing): Scene => ({
  ...sceneOf(tx, standing),
  actorId: null,
});
