import type { DevicePlan, KnownPlan, PlanResponse, ReportedDevice } from 'latchkey-sdk';
import { Clock } from './clock.js';
import type { Disk } from './disk.js';
import type { Device, Driver, Happening } from './drivers/driver.js';
import { startDrivers } from './drivers/start-drivers.js';
import { SECOND } from './duration.js';
import type { Surroundings } from './keeper.js';
import { LOCK_FILE_PREFIX, type LockFile, LockKeeper } from './lock-keeper.js';
import { log, quoted } from './log.js';
import { Outbox } from './outbox.js';
import { EMPTY_LEDGER, inheritedLedger } from './plan/ledger.js';
import { planOf } from './plan/plan.js';
import { RelayKeeper } from './relay-keeper.js';
import { Poller } from './server/poller.js';
import { Reporter } from './server/reporter.js';
import type { Settings } from './settings.js';

const TICK_MS = 200;
/** For how long after the start a planned device may be unknown before it counts as offline. */
const FINDING_TIME = 5 * SECOND;
const MAX_NAME = 100;
const ID_OF_RELAY = /^(shelly|tasmota)-/;

const reportOf = ({ id, name, kind, isOnline, battery }: Device, isSilent: boolean): ReportedDevice => ({
  DeviceId: id,
  Name: Array.from(name).slice(0, MAX_NAME).join(''),
  Kind: kind,
  Online: isOnline && !isSilent,
  Battery: battery === undefined ? undefined : Math.min(Math.max(Math.round(battery), 0), 100),
});

/** Joins the server, the keepers and the drivers. */
export class Gateway {
  private readonly around: Surroundings;
  private readonly poller: Poller;
  private readonly reporter: Reporter;
  private readonly locks = new Map<string, LockKeeper>();
  private readonly relays = new Map<string, RelayKeeper>();
  /** Of every device that the server has sent a plan for, also an empty one. */
  private readonly versions = new Map<string, number>();
  /** Every device that was seen since the start, as it was last seen. */
  private readonly seen = new Map<string, ReportedDevice>();
  private drivers: Driver[] = [];
  private devices = new Map<string, Device>();
  private readonly startedAt = performance.now();
  /** The first plans may hold PINs that an earlier life of the gateway has put on a lock. */
  private hasLostMemory: boolean;

  constructor(
    private readonly settings: Settings,
    disk: Disk,
  ) {
    const clock = new Clock(disk);
    const onNews = (): void => this.reporter.wake();
    const outbox = new Outbox(disk, clock, onNews);
    this.around = { clock, disk, outbox, onNews, deviceOf: (id) => this.devices.get(id) };
    this.poller = new Poller(settings, {
      known: () => this.known(),
      follow: (...answer) => this.follow(...answer),
    });
    this.reporter = new Reporter(settings, {
      clock,
      outbox,
      devices: () => [...this.seen.values()],
      keepers: () => this.locks.values(),
      isInTouch: () => this.poller.isInTouch,
    });
    for (const name of disk.names().filter((each) => each.startsWith(LOCK_FILE_PREFIX))) {
      const id = name.slice(LOCK_FILE_PREFIX.length);
      const file = disk.read(name) as LockFile | undefined;
      if (!file) continue;
      this.locks.set(id, new LockKeeper(id, file, this.around));
      this.versions.set(id, file.plan.version);
    }
    this.hasLostMemory = !clock.hasEverHeard || disk.hasLostFile;
  }

  async run(): Promise<never> {
    this.drivers = await startDrivers(this.settings, (id, happening) => this.hear(id, happening));
    setInterval(() => this.tick(), TICK_MS);
    return this.poller.run();
  }

  private known(): KnownPlan[] {
    // Version 0 is the server's word for a device that it does not have.
    return [...this.versions].flatMap(([DeviceId, Version]) => (Version === 0 ? [] : { DeviceId, Version }));
  }

  private follow(
    { ServerTime, Devices, Commands }: PlanResponse,
    roundTripMs: number,
    isAfterGap: boolean,
  ): void {
    const { clock } = this.around;
    const serverTime = Date.parse(ServerTime);
    const sentAt = performance.now() - clock.delayOf(serverTime, roundTripMs);
    clock.hear(serverTime);
    if (isAfterGap) this.reporter.startOver();
    for (const plan of Devices) this.followPlan(plan);
    for (const command of Commands) {
      const keeper = this.relays.get(command.DeviceId) ?? this.locks.get(command.DeviceId);
      if (keeper) keeper.command({ ...command, deadline: sentAt + command.ExpiresInMs });
      else this.around.outbox.addResult(command.CommandId, 'failed');
    }
    this.hasLostMemory = false;
    // Only now, since the clock's file also says that the first plans have been stored.
    clock.save();
    this.reporter.wake();
  }

  private followPlan(sent: DevicePlan): void {
    const { DeviceId: id } = sent;
    const plan = planOf(sent);
    const isForgotten = plan.version === 0 && !this.devices.get(id)?.isOnline;
    // A device that is gone and was forgotten must not be reported back onto the owner's list.
    if (isForgotten) this.seen.delete(id);
    else if (plan.version < (this.versions.get(id) ?? 0)) this.reporter.startOver();
    this.versions.set(id, plan.version);
    if (!this.locks.has(id) && plan.pins.length > 0) {
      const isInherited = this.hasLostMemory || plan.pins.some(({ slot }) => slot !== null);
      const ledger = isInherited ? inheritedLedger(plan, this.around.clock.now()) : EMPTY_LEDGER;
      // With version 0, the new ledger counts as older than every report, so it takes over the server's slots.
      this.locks.set(id, new LockKeeper(id, { plan: { ...plan, version: 0 }, ledger }, this.around));
    }
    this.locks.get(id)?.follow(plan);
  }

  /** What happens at a lock that was never linked concerns nobody. */
  private hear(id: string, happening: Happening): void {
    if (happening.kind === 'switched_off') this.relays.get(id)?.hearOff();
    else this.locks.get(id)?.hear(happening);
  }

  private tick(): void {
    this.devices = new Map(
      this.drivers.flatMap((driver) => [...driver.devices()]).map((device) => [device.id, device]),
    );
    for (const device of this.devices.values()) {
      if (device.kind === 'relay' && !this.relays.has(device.id))
        this.relays.set(device.id, new RelayKeeper(device.id, this.around));
      this.note(reportOf(device, this.locks.get(device.id)?.isSilent ?? false));
    }
    this.noteMissing();
    for (const keeper of [...this.locks.values(), ...this.relays.values()]) keeper.tick();
    if (!this.hasLostMemory) this.around.clock.save();
  }

  /** A device that no driver knows any longer must not stay online at the server. */
  private noteMissing(): void {
    for (const report of this.seen.values())
      if (!this.devices.has(report.DeviceId)) this.note({ ...report, Online: false });
    if (performance.now() - this.startedAt < FINDING_TIME) return;
    for (const { DeviceId } of this.known().filter((plan) => !this.seen.has(plan.DeviceId)))
      this.note({
        DeviceId,
        Name: DeviceId,
        Kind: ID_OF_RELAY.test(DeviceId) ? 'relay' : 'lock',
        Online: false,
      });
  }

  private note(report: ReportedDevice): void {
    const { DeviceId, Name, Kind, Online, Battery } = report;
    const before = this.seen.get(DeviceId);
    if (before?.Online === Online && before.Name === Name && before.Battery === Battery) return;
    if (before?.Online !== Online)
      log(`${DeviceId}: the ${Kind} ${quoted(Name)} is ${Online ? 'online' : 'offline'}`);
    this.seen.set(DeviceId, report);
    this.reporter.wake();
  }
}
