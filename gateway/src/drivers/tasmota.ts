// The first relay of a device that runs Tasmota, with its usual topics.
import { SECOND } from '../duration.js';
import { Answers } from './answers.js';
import type { Broker } from './broker.js';
import type { Listener, Outcome, Relay } from './driver.js';
import { objectOf, parseJson } from './json.js';

const ANSWER_TIMEOUT = 12 * SECOND;

/** Up to 111, PulseTime counts tenths of a second. From 112 on it is the seconds plus 100. */
const pulseTimeOf = (seconds: number): number => (seconds <= 11 ? seconds * 10 : seconds + 100);

export class TasmotaRelay implements Relay {
  readonly kind = 'relay';
  readonly id: string;
  /** Its answers carry no id, only the relay's state. */
  private readonly states = new Answers<unknown>();
  private isAnnounced = false;

  constructor(
    private readonly broker: Broker,
    /** Its topic. */
    readonly name: string,
    private readonly listener: Listener,
  ) {
    this.id = `tasmota-${name}`;
    broker.subscribe({
      filters: [`tele/${name}/LWT`, ...['RESULT', 'POWER', 'POWER1'].map((end) => `stat/${name}/${end}`)],
      onMessage: (topic, payload, isRetained) => this.receive(topic, payload, isRetained),
      onConnect: () => (this.isAnnounced = false),
    });
  }

  get isOnline(): boolean {
    return this.isAnnounced && this.broker.trouble === undefined;
  }

  /** PulseTime stays as it was last set, so it is sent each time. */
  switchOn(seconds: number): Promise<Outcome> {
    return this.send('PulseTime1', String(pulseTimeOf(seconds)))
      ? this.switch('ON')
      : Promise.resolve('failed');
  }

  switchOff(): Promise<Outcome> {
    return this.switch('OFF');
  }

  askState(): void {
    this.send('POWER', '');
  }

  private async switch(wanted: 'ON' | 'OFF'): Promise<Outcome> {
    if (!this.send('POWER', wanted)) return 'failed';
    return (await this.states.next(ANSWER_TIMEOUT, (state) => state === wanted || undefined))
      ? 'done'
      : 'unknown';
  }

  private send(command: string, payload: string): boolean {
    return this.broker.publish(`cmnd/${this.name}/${command}`, payload);
  }

  private receive(topic: string, payload: string, isRetained: boolean): void {
    if (topic.endsWith('/LWT')) this.isAnnounced = payload === 'Online';
    if (topic.endsWith('/LWT') || isRetained) return;
    const result = objectOf(parseJson(payload));
    const state = topic.endsWith('/RESULT') ? (result.POWER ?? result.POWER1) : payload;
    this.states.deliver(state);
    if (state === 'OFF') this.listener(this.id, { kind: 'switched_off' });
  }
}
