// What a driver gives the gateway. Drivers only talk: what to do, and when to try again, is decided in plan/.
import type { Capacity, Reading } from '../plan/ledger.js';

/** `failed` means that it surely did not happen. */
export type Outcome = 'done' | 'failed' | 'unknown';

interface AnyDevice {
  /** It lasts as long as the device does, whatever its user calls it. */
  readonly id: string;
  readonly name: string;
  readonly isOnline: boolean;
  /** Per cent. */
  readonly battery?: number | undefined;
}

/** The gateway makes one call at a time. Each settles within seconds, and rejects if the lock has not answered. */
export interface Lock extends AnyDevice {
  readonly kind: 'lock';
  measure(): Promise<Capacity>;
  /** From the lock itself, never from a cache. */
  read(slot: number): Promise<Reading>;
  /** These two only send. The gateway reads the slot afterwards. */
  set(slot: number, digits: string): Promise<void>;
  clear(slot: number): Promise<void>;
  open(): Promise<Outcome>;
}

export interface Relay extends AnyDevice {
  readonly kind: 'relay';
  /** The relay's own timer must switch it off. */
  switchOn(seconds: number): Promise<Outcome>;
  switchOff(): Promise<Outcome>;
  /** If it is off, `switched_off` follows. */
  askState(): void;
}

export type Device = Lock | Relay;

export type Happening =
  | { kind: 'keypad'; slot: number | undefined }
  /** Without a slot, any may have. */
  | { kind: 'codes_changed'; slot: number | undefined }
  | { kind: 'duplicate' | 'opened_by_hand' | 'wrong_pin' | 'jammed' | 'switched_off' };

export type Listener = (deviceId: string, happening: Happening) => void;

/** It connects when it is made, and again whenever it has to. */
export interface Driver {
  /** As its user knows it, such as Z-Wave JS. */
  readonly name: string;
  /** Why it cannot be used now, or undefined. */
  readonly trouble: string | undefined;
  devices(): Iterable<Device>;
}
