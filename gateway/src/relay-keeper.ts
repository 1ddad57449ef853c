import type { Outcome, Relay } from './drivers/driver.js';
import { MINUTE, SECOND } from './duration.js';
import { type Command, isInTime, type Surroundings } from './keeper.js';
import { log } from './log.js';

/** A relay's own timer may be this much slower than the gateway's clock. */
const TIMER_SLACK = MINUTE;

/** Runs one relay's commands in order, and tells when a run of its has ended. */
export class RelayKeeper {
  /** Until when a run may last whose end has not been told. It is on disk, since a run outlives a restart. */
  private runsUntil: number;
  private isSwitching = false;
  private wasOffMeanwhile = false;
  private wasOnline = false;
  private lastCommand = Promise.resolve();

  constructor(
    readonly id: string,
    private readonly around: Surroundings,
  ) {
    this.runsUntil = Number(around.disk.read(`relay-${id}`) ?? 0);
  }

  command(command: Command): void {
    this.lastCommand = this.lastCommand.then(() => this.run(command));
  }

  /** The relay says that it is off. While a command is under way, that may be old news. */
  hearOff(): void {
    this.wasOffMeanwhile = this.isSwitching;
    if (this.isSwitching || !this.isRunning) return;
    this.around.outbox.addEvent(this.id, 'switched_off');
    this.note(0);
  }

  /** It may have gone off while nobody was listening. */
  tick(): void {
    const { relay } = this;
    if (relay?.isOnline && !this.wasOnline && this.isRunning) relay.askState();
    this.wasOnline = relay?.isOnline ?? false;
  }

  private get relay(): Relay | undefined {
    const device = this.around.deviceOf(this.id);
    return device?.kind === 'relay' ? device : undefined;
  }

  private get isRunning(): boolean {
    return this.around.clock.now() < this.runsUntil;
  }

  private note(runsUntil: number): void {
    this.runsUntil = runsUntil;
    this.around.disk.write(`relay-${this.id}`, runsUntil);
  }

  private async run(command: Command): Promise<void> {
    const { relay } = this;
    this.isSwitching = true;
    this.wasOffMeanwhile = false;
    const outcome = relay?.isOnline && isInTime(command) ? await this.switch(relay, command) : 'failed';
    this.isSwitching = false;
    log(`${this.id}: command ${command.CommandId} to switch ${command.Action}: ${outcome}`);
    this.around.outbox.addResult(command.CommandId, outcome);
    // eslint-disable-next-line @typescript-eslint/no-unnecessary-condition -- hearOff sets it meanwhile
    if (this.wasOffMeanwhile && this.isRunning) relay?.askState();
  }

  private async switch(relay: Relay, { Action, Seconds }: Command): Promise<Outcome> {
    if (Action === 'off') {
      const outcome = await relay.switchOff();
      if (outcome === 'done') this.note(0);
      return outcome;
    }
    // Without a time, nothing would switch it off.
    if (Action !== 'on' || Seconds === null || Seconds < 1) return 'failed';
    const outcome = await relay.switchOn(Seconds);
    if (outcome === 'done') this.note(this.around.clock.now() + Seconds * SECOND + TIMER_SLACK);
    // Nobody pays for a run that was never confirmed, so it must not go on.
    if (outcome === 'unknown') void relay.switchOff();
    return outcome;
  }
}
