import type { Happening, Lock } from './drivers/driver.js';
import { MINUTE, SECOND } from './duration.js';
import { type Command, isInTime, type Surroundings } from './keeper.js';
import { log } from './log.js';
import { type Ledger, slotOf, slotsHeldBy } from './plan/ledger.js';
import { nextStep, type Step } from './plan/next-step.js';
import * as outcomes from './plan/outcomes.js';
import type { Plan } from './plan/plan.js';

export const LOCK_FILE_PREFIX = 'lock-';
/** How long to leave a set that could not be written down first. */
const DISK_RETRY = 10 * SECOND;

export interface LockFile {
  plan: Plan;
  ledger: Ledger;
}

/** What a reading can change that is worth a line in the log, and a write to the disk. */
function describeSlot(ledger: Ledger, number: number): string {
  const slot = slotOf(ledger, number);
  if (slot.holder === 'stranger') return 'holds a code that was set by hand';
  if (slot.holder !== 'gateway') return 'is empty';
  return slot.phase === 'set' ? `holds PIN #${slot.pinId}` : `is ${slot.phase} PIN #${slot.pinId}`;
}

/** Takes the steps that `nextStep` asks for at one lock, one at a time. Each lock has its own, so none waits for another. */
export class LockKeeper {
  plan: Plan;
  ledger: Ledger;
  /** The states of its PINs may have changed. The reporter resets it. */
  hasNews = true;
  private readonly commands: Command[] = [];
  private isWorking = false;
  private wakeAt = 0;
  private lastTick = 0;
  private wasOnline = false;
  private toldOfDoubt = '';

  constructor(
    readonly id: string,
    { plan, ledger }: LockFile,
    private readonly around: Surroundings,
  ) {
    this.plan = plan;
    this.ledger = { ...ledger, lastRead: null };
  }

  /** A bridge may take a lock with flat batteries for online. */
  get isSilent(): boolean {
    const { silence } = this.ledger;
    return this.plan.pins.length > 0 && silence !== null && this.around.clock.now() - silence.since > MINUTE;
  }

  follow(plan: Plan): void {
    this.ledger = outcomes.afterNewPlan(this.plan, plan, this.ledger, this.around.clock.now());
    this.plan = plan;
    this.save();
    this.wake();
  }

  command(command: Command): void {
    this.commands.push(command);
    this.wake();
  }

  hear(happening: Happening): void {
    const { outbox, clock } = this.around;
    const now = clock.now();
    if (happening.kind === 'keypad') {
      const { slot } = happening;
      const pinId = slot === undefined ? undefined : outcomes.pinOfSlot(this.plan, this.ledger, slot, now);
      if (pinId === undefined) outbox.addEvent(this.id, 'unknown_pin');
      else outbox.addEvent(this.id, 'pin', { PinId: pinId, Version: this.plan.version });
    } else if (happening.kind === 'codes_changed')
      this.change(outcomes.afterCodesChanged(this.ledger, happening.slot));
    else if (happening.kind === 'duplicate') this.change(outcomes.afterDuplicate(this.ledger, now));
    else outbox.addEvent(this.id, happening.kind);
  }

  /** Call it several times a second. A timer of its own would go by this computer's clock. */
  tick(): void {
    const now = this.around.clock.now();
    const isOnline = this.lock?.isOnline ?? false;
    const hasReturned = (isOnline && !this.wasOnline) || now < this.lastTick - MINUTE;
    this.wasOnline = isOnline;
    this.lastTick = now;
    if (hasReturned) this.change(outcomes.afterReturn(this.ledger, now));
    else if (now >= this.wakeAt) this.wake();
  }

  private get lock(): Lock | undefined {
    const device = this.around.deviceOf(this.id);
    return device?.kind === 'lock' ? device : undefined;
  }

  private change(ledger: Ledger): void {
    this.ledger = ledger;
    this.wake();
  }

  private save(ledger = this.ledger): boolean {
    return this.around.disk.write(LOCK_FILE_PREFIX + this.id, { plan: this.plan, ledger });
  }

  private announce(): void {
    this.hasNews = true;
    this.around.onNews();
  }

  private wake(): void {
    this.announce();
    if (this.isWorking) return;
    this.isWorking = true;
    void this.work();
  }

  private async work(): Promise<void> {
    for (;;) {
      const command = this.commands.shift();
      if (command) {
        await this.open(command);
        continue;
      }
      const now = this.around.clock.now();
      const step = nextStep(this.plan, this.ledger, now);
      const restUntil = step.do === 'wait' ? step.until : await this.take(step, now);
      if (restUntil !== undefined && this.commands.length === 0) {
        this.wakeAt = restUntil;
        this.isWorking = false;
        this.logDoubt();
        return;
      }
      this.announce();
    }
  }

  /** It waits for the step that is under way, since the bridge would queue it behind that one and might run it late. */
  private async open(command: Command): Promise<void> {
    const { lock } = this;
    const mayRun = lock?.isOnline && command.Action === 'open' && isInTime(command);
    const outcome = mayRun ? await lock.open().catch(() => 'unknown' as const) : 'failed';
    log(`${this.id}: command ${command.CommandId} to open: ${outcome}`);
    this.around.outbox.addResult(command.CommandId, outcome);
  }

  /** Returns a time to rest until, if the step cannot be taken now. */
  private async take(step: Exclude<Step, { do: 'wait' }>, now: number): Promise<number | undefined> {
    const { lock } = this;
    const slot = step.do === 'measure' ? undefined : step.slot;
    try {
      if (!lock) throw new Error('No driver knows this lock');
      if (step.do === 'measure') {
        const capacity = await lock.measure();
        this.ledger = { ...this.ledger, capacity };
      } else if (step.do === 'read') await this.read(lock, step.slot, now);
      else if (step.do === 'clear') {
        this.ledger = outcomes.beforeClear(this.ledger, step.slot, now);
        this.save();
        await lock.clear(step.slot);
      } else {
        const claimed = outcomes.beforeSet(this.ledger, step.slot, step.pin, now);
        // A PIN that is not written down could never be taken off.
        if (!this.save(claimed)) return now + DISK_RETRY;
        this.ledger = claimed;
        await lock.set(step.slot, step.pin.digits);
      }
    } catch {
      if (lock && !this.ledger.silence) log(`${this.id} does not answer.`);
      this.ledger = outcomes.afterSilence(this.ledger, slot, this.around.clock.now());
    }
    if (step.do === 'set' || step.do === 'clear')
      this.ledger = outcomes.afterWrite(this.ledger, step.slot, this.around.clock.now());
    return undefined;
  }

  private async read(lock: Lock, slot: number, startedAt: number): Promise<void> {
    const reading = await lock.read(slot);
    const before = this.ledger;
    this.ledger = outcomes.afterReading(this.plan, before, slot, reading, {
      startedAt,
      now: this.around.clock.now(),
    });
    const description = describeSlot(this.ledger, slot);
    const hasChanged = description !== describeSlot(before, slot);
    if (hasChanged) log(`${this.id}: slot ${slot} ${description}`);
    if (hasChanged || this.ledger.inherited.length !== before.inherited.length) this.save();
  }

  /** Only a person can end this doubt, so the log says how. */
  private logDoubt(): void {
    const { plan, ledger } = this;
    const isRemoval = ({ pinId }: { pinId: number }): boolean =>
      plan.pins.some(({ id, digits }) => id === pinId && digits === null);
    const slots = ledger.inherited.some(isRemoval) ? slotsHeldBy(ledger, 'stranger') : [];
    const doubt = slots.map(({ number }) => number).join(', ');
    if (doubt !== '' && doubt !== this.toldOfDoubt)
      log(
        `${this.id}: a PIN from before the gateway lost its data may be in slot ${doubt}. Delete the codes there by hand.`,
      );
    this.toldOfDoubt = doubt;
  }
}
