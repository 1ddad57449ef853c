// What the guest's buttons do, and what became of each press.
import { t } from 'i18next';
import type { Machine, OperationAction, OperationReport, PassClient } from 'latchkey-sdk';
import { serverNow } from '../api/clock';
import { explain, isUndecided } from '../api/refusals';
import { type Command, failureOf } from '../words/commands';
import { showDuration } from '../words/devices';
import { showInstant } from '../words/time';

/** After this long a door has locked again, so the page must stop saying that it is open. */
const DONE_SHOWN_MS = 10_000;

export interface Outcome {
  state: 'waiting' | 'done' | 'unsure' | 'refused';
  text: string;
}

export class Presses {
  /** Of the last press at each door, by its MAC. */
  readonly outcomes = new Map<string, Outcome>();
  /** Each keeps its id and its time until the server has answered it. */
  private readonly unsent = new Map<Machine, OperationReport>();

  constructor(
    private readonly api: PassClient,
    private readonly onChange: () => void,
    private readonly refresh: () => Promise<void>,
  ) {}

  isBusy({ macAddress }: Machine): boolean {
    const hasUnsent = [...this.unsent.values()].some(({ Mac }) => Mac === macAddress);
    return hasUnsent || this.outcomes.get(macAddress)?.state === 'waiting';
  }

  /** Opens a lock, or starts or stops a relay. */
  async command(door: Machine, command: Command): Promise<void> {
    this.show(door, { state: 'waiting', text: t('command.waiting') });
    const request = { body: { Mac: door.macAddress } };
    try {
      const { Seconds } = await (command === 'stop'
        ? this.api.stopMachine(request)
        : this.api.openMachine(request));
      const words = { door: door.machineName, duration: showDuration(Seconds ?? 0) };
      this.show(door, { state: 'done', text: t(`command.${command}.done`, words) });
    } catch (error) {
      const { text, isUnsure } = failureOf(command, error);
      this.show(door, { state: isUnsure ? 'unsure' : 'refused', text });
    }
    await this.refresh();
  }

  /** Tells the server of a use that no device reports. The refresh sends it, and so does each later one until it arrives. */
  async report(door: Machine, Action: OperationAction): Promise<void> {
    // `crypto.randomUUID` is missing on a plain HTTP address.
    const EventId = crypto.getRandomValues(new Uint32Array(4)).join('-');
    const OccurredAt = new Date(serverNow()).toISOString();
    this.unsent.set(door, { Mac: door.macAddress, Action, EventId, OccurredAt });
    this.show(door, { state: 'waiting', text: t('guest.sending') });
    await this.refresh();
  }

  async sendReports(): Promise<void> {
    for (const [door, body] of this.unsent) {
      try {
        await this.api.reportOperation({ body });
        this.unsent.delete(door);
        this.show(door, { state: 'done', text: t('keys.reported') });
      } catch (error) {
        if (isUndecided(error)) {
          const time = showInstant(body.OccurredAt ?? '', door.timeZone);
          if (this.unsent.has(door)) this.show(door, { state: 'unsure', text: t('guest.unsent', { time }) });
          return;
        }
        this.unsent.delete(door);
        this.show(door, { state: 'refused', text: explain(error) });
      }
    }
  }

  private show({ macAddress }: Machine, outcome: Outcome): void {
    this.outcomes.set(macAddress, outcome);
    this.onChange();
    if (outcome.state !== 'done') return;
    setTimeout(() => {
      if (this.outcomes.get(macAddress) !== outcome) return;
      this.outcomes.delete(macAddress);
      this.onChange();
    }, DONE_SHOWN_MS);
  }
}
