import { EventEmitter } from 'node:events';

/** A keypad lock, for the demo, the benchmark and the tests. Like a real one, it ignores a duplicate. */
export class SimulatedLock extends EventEmitter<{
  /** Digits went on or came off. */
  code: [digits: string, isOn: boolean];
  /** Without a slot, it was opened over the radio. */
  opened: [slot: number | undefined];
}> {
  /** By slot. */
  readonly codes = new Map<number, string>();
  /** How many sets and clears it has been sent. */
  writes = 0;

  constructor(
    readonly name: string,
    readonly slots = 30,
    /** It reads every code back as stars. */
    readonly masks = false,
  ) {
    super();
  }

  has(digits: string): boolean {
    return [...this.codes.values()].includes(digits);
  }

  /** Null if it gives no answer. */
  read(slot: number): string | null {
    const digits = this.codes.get(slot) ?? '';
    return this.masks ? digits.replace(/./g, '*') : digits;
  }

  /** Empty digits clear the slot. */
  write(slot: number, digits: string): void {
    this.writes++;
    this.store(slot, digits);
  }

  /** Returns whether it opened. */
  type(digits: string): boolean {
    const [slot] = [...this.codes].find(([, code]) => code === digits) ?? [];
    if (slot !== undefined) this.emit('opened', slot);
    return slot !== undefined;
  }

  protected store(slot: number, digits: string): void {
    if (this.has(digits)) return;
    const old = this.codes.get(slot);
    if (digits === '') this.codes.delete(slot);
    else this.codes.set(slot, digits);
    if (old !== undefined) this.emit('code', old, false);
    if (digits !== '') this.emit('code', digits, true);
  }
}
