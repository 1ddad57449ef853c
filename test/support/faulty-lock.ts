import { SimulatedLock } from '../../tools/simulated/lock';

/** Numbers from 0 up to 1 that a seed repeats. */
export function seededRandom(seed) {
  let state = seed;
  return () => (state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32;
}

/** While it `isFaulty`, it loses some readings and writes, takes others up to 30 s late, and refuses some digits. */
export class FaultyLock extends SimulatedLock {
  constructor({ slots, masks, random, now }) {
    super('Faulty', slots, masks);
    Object.assign(this, { random, now, isFaulty: true, late: [], touched: new Set() });
  }

  read(slot) {
    this.catchUp();
    this.touched.add(slot);
    return this.isFaulty && this.random() < 0.15 ? null : super.read(slot);
  }

  write(slot, digits) {
    this.catchUp();
    const luck = this.isFaulty ? this.random() : 1;
    const isRefused = this.isFaulty && digits.endsWith('7');
    if (luck < 0.15 || isRefused) return;
    if (luck < 0.45) this.late.push({ slot, digits, at: this.now() + this.random() * 30_000 });
    else super.write(slot, digits);
  }

  /** Carries out the late writes whose time has come. */
  catchUp() {
    const now = this.now();
    const due = this.late.filter(({ at }) => at <= now).sort((a, b) => a.at - b.at);
    this.late = this.late.filter(({ at }) => at > now);
    for (const { slot, digits } of due) super.write(slot, digits);
  }
}
