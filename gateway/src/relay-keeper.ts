import type { Outcome, Relay } from './drivers/driver.js';
import { MINUTE, SECOND } from './duration.js';
import { type Command, isInTime, type Surroundings } from './keeper.js';
import { log } from './log.js';

/** A relay's own timer may be this much slower than the gateway's clock. */
const TIMER_SLACK = MINUTE;
const OFF_AGAIN_AFTER = 10 * SECOND;

/** A run whose end has not been told. It is on disk, since it outlives a restart. */
interface Run {
  until: number;
  isConfirmed: boolean;
}

/** Runs one relay's commands in order, and tells when a run of its has ended. */
export class RelayKeeper {
  private run: Run | null;
  private isSwitching = false;
  private wasOffMeanwhile = false;
  private wasOnline = false;
  private offSentAt = -Infinity;
  private lastCommand = Promise.resolve();

  constructor(
    readonly id: string,
    private readonly around: Surroundings,
  ) {
    this.run = (around.disk.read(`relay-${id}`) as Run | undefined) ?? null;
  }

  command(command: Command): void {
    this.lastCommand = this.lastCommand.then(() => this.obey(command));
  }

  /** The relay says that it is off. While a command is under way, that may be old news. */
  hearOff(): void {
    this.wasOffMeanwhile = this.isSwitching;
    if (this.isSwitching || !this.mayBeOn) return;
    this.around.outbox.addEvent(this.id, 'switched_off');
    this.note(null);
  }

  tick(): void {
    const relay = this.onlineRelay;
    const hasReturned = relay !== undefined && !this.wasOnline;
    this.wasOnline = relay !== undefined;
    if (!relay || this.isSwitching || !this.mayBeOn) return;
    // It may have gone off while nobody was listening.
    if (hasReturned) relay.askState();
    // Nobody pays for a run that was never confirmed, so it must not go on.
    if (this.run?.isConfirmed || performance.now() - this.offSentAt < OFF_AGAIN_AFTER) return;
    this.offSentAt = performance.now();
    void relay.switchOff().then(() => relay.askState());
  }

  private get onlineRelay(): Relay | undefined {
    const device = this.around.deviceOf(this.id);
    return device?.kind === 'relay' && device.isOnline ? device : undefined;
  }

  private get mayBeOn(): boolean {
    return this.run !== null && this.around.clock.now() < this.run.until;
  }

  private note(run: Run | null): void {
    this.run = run;
    this.around.disk.write(`relay-${this.id}`, run);
  }

  private async obey(command: Command): Promise<void> {
    const relay = this.onlineRelay;
    this.isSwitching = true;
    this.wasOffMeanwhile = false;
    const outcome = relay && isInTime(command) ? await this.switch(relay, command) : 'failed';
    this.isSwitching = false;
    log(`${this.id}: command ${command.CommandId} to switch ${command.Action}: ${outcome}`);
    this.around.outbox.addResult(command.CommandId, outcome);
    // Only now that the server is sure to hear of it.
    if (outcome === 'done')
      this.note(command.Action === 'on' && this.run ? { ...this.run, isConfirmed: true } : null);
    // eslint-disable-next-line @typescript-eslint/no-unnecessary-condition -- hearOff sets it meanwhile
    if (this.wasOffMeanwhile && this.mayBeOn) relay?.askState();
  }

  private async switch(relay: Relay, { Action, Seconds }: Command): Promise<Outcome> {
    if (Action === 'off') return relay.switchOff();
    // Without a time, nothing would switch it off.
    if (Action !== 'on' || Seconds === null || Seconds < 1) return 'failed';
    const before = this.run;
    this.note({ until: this.around.clock.now() + Seconds * SECOND + TIMER_SLACK, isConfirmed: false });
    const outcome = await relay.switchOn(Seconds);
    if (outcome === 'failed') this.note(before);
    return outcome;
  }
}
