import { randomUUID } from 'node:crypto';
import type { CommandResult, ReportedEvent } from 'latchkey-sdk';
import type { Clock } from './clock.js';
import type { Disk } from './disk.js';
import type { Outcome } from './drivers/driver.js';

const FILE = 'outbox';
/** Weeks of a busy building. Beyond it the oldest are dropped. */
const MAX_EVENTS = 20_000;

/** Events and results that the server has not taken yet. They are on disk, so they outlive a restart. */
export class Outbox {
  events: ReportedEvent[] = [];
  results: CommandResult[] = [];

  constructor(
    private readonly disk: Disk,
    private readonly clock: Clock,
    private readonly onAdded: () => void,
  ) {
    Object.assign(this, disk.read(FILE));
  }

  addEvent(
    DeviceId: string,
    Kind: ReportedEvent['Kind'],
    pin?: Pick<ReportedEvent, 'PinId' | 'Version'>,
  ): void {
    const OccurredAt = new Date(this.clock.now()).toISOString();
    this.events = [...this.events, { EventId: randomUUID(), DeviceId, Kind, OccurredAt, ...pin }].slice(
      -MAX_EVENTS,
    );
    this.save();
    this.onAdded();
  }

  /** Of a command that may or may not have run, nothing is said. */
  addResult(CommandId: number, outcome: Outcome): void {
    if (outcome === 'unknown') return;
    this.results = [...this.results, { CommandId, Status: outcome }];
    this.save();
    this.onAdded();
  }

  remove(sent: object[]): void {
    const taken = new Set(sent);
    this.events = this.events.filter((event) => !taken.has(event));
    this.results = this.results.filter((result) => !taken.has(result));
    this.save();
  }

  private save(): void {
    this.disk.write(FILE, { events: this.events, results: this.results });
  }
}
