import type { Disk } from './disk.js';
import { MINUTE, SECOND } from './duration.js';

const FILE = 'clock';
const SAVE_EVERY = 10 * MINUTE;
/** A `ServerTime` that is behind by less than this has only been long on its way. */
const LONGEST_DELAY = 35 * SECOND;
/** How far each answer may set the clock back, which is enough to follow its drift. */
const SLEW_MS = 50;

interface Saved {
  /** The server's clock less this computer's. */
  offset: number;
  at: number;
}

/** The server's clock as last heard. This computer's own may be wrong, or may start in the past after a power cut. */
export class Clock {
  private saved: Saved | undefined;
  /** What `performance.now()` is behind by. */
  private base: number;
  private hasHeard = false;

  constructor(private readonly disk: Disk) {
    this.saved = disk.read(FILE) as Saved | undefined;
    this.base = (this.saved?.at ?? 0) - performance.now();
  }

  /** False only with an empty disk. */
  get hasEverHeard(): boolean {
    return this.saved !== undefined;
  }

  now(): number {
    const counted = Math.floor(this.base + performance.now());
    return this.hasHeard ? counted : Math.max(counted, Date.now() + (this.saved?.offset ?? 0));
  }

  /** How long an answer was on its way, as far as can be told. Ask before `hear`. */
  delayOf(serverTime: number, roundTripMs: number): number {
    return this.hasHeard ? Math.min(Math.max(0, this.now() - serverTime), roundTripMs) : roundTripMs;
  }

  hear(serverTime: number): void {
    const behind = this.base + performance.now() - serverTime;
    const isOnlyLate = this.hasHeard && behind > 0 && behind < LONGEST_DELAY;
    this.base -= isOnlyLate ? Math.min(behind, SLEW_MS) : behind;
    this.hasHeard = true;
  }

  /** Writes only now and then, since a memory card wears out. */
  save(): void {
    const { saved } = this;
    if (!saved && !this.hasHeard) return;
    const at = this.now();
    const offset = this.hasHeard || !saved ? at - Date.now() : saved.offset;
    if (saved && Math.abs(offset - saved.offset) < SECOND && Math.abs(at - saved.at) < SAVE_EVERY) return;
    this.saved = { offset, at };
    this.disk.write(FILE, this.saved);
  }
}
