import type { DeviceCommand } from 'latchkey-sdk';
import type { Clock } from './clock.js';
import type { Disk } from './disk.js';
import type { Device } from './drivers/driver.js';
import type { Outbox } from './outbox.js';

/** What the keepers of locks and of relays work with. */
export interface Surroundings {
  clock: Clock;
  disk: Disk;
  outbox: Outbox;
  /** Undefined while no driver knows it. */
  deviceOf(id: string): Device | undefined;
  /** There may be something new to tell the server. */
  onNews(): void;
}

export interface Command extends DeviceCommand {
  /** By `performance.now()`. It must not go to the device after that. */
  deadline: number;
}

export const isInTime = ({ deadline }: Command): boolean => performance.now() < deadline;
