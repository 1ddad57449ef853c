import { setImmediate, setTimeout as sleep } from 'node:timers/promises';
import { type DeviceReportRequest, type Latchkey, LatchkeyError, type ReportedDevice } from 'latchkey-sdk';
import type { Clock } from '../clock.js';
import { backoff, DAY, SECOND } from '../duration.js';
import type { LockKeeper } from '../lock-keeper.js';
import { log, Trouble } from '../log.js';
import type { Outbox } from '../outbox.js';
import type { Settings } from '../settings.js';
import { clientFor, describeFailure } from './client.js';
import { PinNews, type PinReport } from './pin-news.js';

/** Well within the server's limits on a list and on a body, and short enough that a command's result need not wait. */
const ITEMS_AT_ONCE = 200;
const TIMEOUT = 20 * SECOND;
/** The server will never take such an item, however often it is sent. */
const BAD_ITEM = ['too_many_devices', 'invalid_field', 'missing_field'];

export interface ReportSources {
  clock: Clock;
  outbox: Outbox;
  devices(): ReportedDevice[];
  keepers(): Iterable<LockKeeper>;
  isInTouch(): boolean;
}

/** Tells the server what is new. One report is under way at a time, and it is made just before it is sent. */
export class Reporter {
  private readonly api: Latchkey;
  private readonly trouble = new Trouble('The server takes reports again.');
  private readonly pins = new PinNews();
  private readonly toldDevices = new Map<string, string>();
  private startedOverAt = 0;
  private isSending = false;

  constructor(
    settings: Settings,
    private readonly sources: ReportSources,
  ) {
    this.api = clientFor(settings, TIMEOUT);
  }

  /** Everything is told again. The server may have been restored from a backup, or may have forgotten a device. */
  startOver(): void {
    this.startedOverAt = performance.now();
    this.toldDevices.clear();
    this.pins.forget();
    for (const keeper of this.sources.keepers()) keeper.hasNews = true;
  }

  wake(): void {
    if (this.isSending) return;
    this.isSending = true;
    void this.sendAll();
  }

  private async sendAll(): Promise<void> {
    await setImmediate();
    if (performance.now() - this.startedOverAt > DAY) this.startOver();
    for (let failures = 0; this.sources.isInTouch();) {
      try {
        if (!(await this.sendNext())) break;
        failures = 0;
        this.trouble.end();
      } catch (error) {
        this.trouble.begin(`A report has to wait. ${describeFailure(error)}`);
        // It may have arrived, so what the server believes is not known.
        this.startOver();
        await sleep(backoff(++failures, SECOND / 2, 10 * SECOND));
      }
    }
    this.isSending = false;
  }

  /** Returns false if there is nothing to tell. */
  private async sendNext(): Promise<boolean> {
    const { outbox } = this.sources;
    const devices = this.sources
      .devices()
      .filter((device) => this.toldDevices.get(device.DeviceId) !== JSON.stringify(device))
      .slice(0, ITEMS_AT_ONCE);
    const results = outbox.results.slice(0, ITEMS_AT_ONCE);
    if (results.length > 0) {
      await this.send('Results', results);
      outbox.remove(results);
    } else if (devices.length > 0) {
      await this.send('Devices', devices);
      for (const device of devices) this.toldDevices.set(device.DeviceId, JSON.stringify(device));
    } else {
      // Both get a turn, so that a backlog of one does not hold up the other.
      const pins = this.pinReports();
      await this.send(
        'Pins',
        pins.map(({ item }) => item),
      );
      for (const pin of pins) pin.markTold();
      const events = outbox.events.slice(0, ITEMS_AT_ONCE);
      await this.send('Events', events);
      if (events.length > 0) outbox.remove(events);
      return events.length + pins.length > 0;
    }
    return true;
  }

  private pinReports(): PinReport[] {
    const reports: PinReport[] = [];
    for (const keeper of this.sources.keepers()) {
      if (!keeper.hasNews || reports.length >= ITEMS_AT_ONCE) continue;
      reports.push(...this.pins.of(keeper, this.sources.clock.now()));
      keeper.hasNews = reports.length > ITEMS_AT_ONCE;
    }
    return reports.slice(0, ITEMS_AT_ONCE);
  }

  /** An item that the server refuses is found by halving and left out, so that it cannot hold up the others for ever. */
  private async send(list: keyof DeviceReportRequest, items: object[]): Promise<void> {
    if (items.length === 0) return;
    try {
      await this.api.reportDevices({ body: { [list]: items } });
    } catch (error) {
      if (!(error instanceof LatchkeyError) || !BAD_ITEM.includes(error.ErrorCode ?? '')) throw error;
      const half = items.length >> 1;
      if (half === 0) log(`One of the ${list} is left out. ${describeFailure(error)}`);
      else for (const part of [items.slice(0, half), items.slice(half)]) await this.send(list, part);
    }
  }
}
