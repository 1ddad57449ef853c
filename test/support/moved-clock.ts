import { renameSync, writeFileSync } from 'node:fs';
import { scratch } from './cleanup';
import { ROOT } from './process';

/** Lets days pass for every process that is started with `env`. Their timers still run in real time. */
export class MovedClock {
  constructor() {
    this.file = `${scratch()}/clock`;
    this.ahead = 0;
    this.env = { NODE_OPTIONS: `--require "${ROOT}/test/support/clock-ahead.cjs"`, TEST_CLOCK: this.file };
    this.advance(0);
  }

  advance(ms) {
    this.ahead += ms;
    writeFileSync(`${this.file}.new`, String(this.ahead));
    renameSync(`${this.file}.new`, this.file);
  }

  now() {
    return Date.now() + this.ahead;
  }

  fromNow(ms) {
    return new Date(this.now() + ms).toISOString();
  }
}
