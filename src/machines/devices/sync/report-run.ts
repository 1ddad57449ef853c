import type { GatewayCaller } from '../../../access/caller.js';
import type { Transaction } from '../../../platform/database/queries.js';
import type { Instant } from '../../../platform/values/time-zone.js';
import type { OwnedDevice } from '../device-rows.js';

/** One report while it is applied. The owner's lock is held. */
export interface ReportRun {
  tx: Transaction;
  gateway: GatewayCaller;
  now: Instant;
  /** The gateway's devices that the report names, by address. */
  devices: Map<string, OwnedDevice>;
  /** The ids of the devices whose problems may have changed. */
  touched: Set<number>;
  /** How many items named nothing of this gateway's. */
  ignored: number;
}
