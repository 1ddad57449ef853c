// The first switch of a Shelly of generation 2 or later, through its RPC over MQTT.
import { SECOND } from '../duration.js';
import { Answers } from './answers.js';
import type { Broker } from './broker.js';
import type { Listener, Outcome, Relay } from './driver.js';
import { type JsonObject, objectOf, parseJson } from './json.js';

const ANSWER_TIMEOUT = 12 * SECOND;

export class ShellyRelay implements Relay {
  readonly kind = 'relay';
  readonly id: string;
  private readonly answers = new Answers<JsonObject>();
  /** It answers on a topic that the caller chooses. */
  private readonly source: string;
  private isAnnounced = false;
  private lastCallId = 0;

  constructor(
    private readonly broker: Broker,
    /** Its topic prefix. */
    readonly name: string,
    private readonly listener: Listener,
  ) {
    this.id = `shelly-${name}`;
    this.source = `${broker.clientId}/${name}`;
    broker.subscribe({
      filters: [`${name}/online`, `${name}/events/rpc`, `${this.source}/rpc`],
      onMessage: (topic, payload, isRetained) => this.receive(topic, payload, isRetained),
      onConnect: () => {
        this.isAnnounced = false;
        this.askState();
      },
    });
  }

  get isOnline(): boolean {
    return this.isAnnounced && this.broker.trouble === undefined;
  }

  switchOn(seconds: number): Promise<Outcome> {
    return this.switch({ on: true, toggle_after: seconds });
  }

  /** Without `toggle_after`, which would switch it on again. */
  switchOff(): Promise<Outcome> {
    return this.switch({ on: false });
  }

  askState(): void {
    void this.call('Switch.GetStatus', {}).then((answer) => this.noteOutput(answer?.result));
  }

  private async switch(params: object): Promise<Outcome> {
    const answer = await this.call('Switch.Set', params);
    if (!answer) return 'unknown';
    return 'result' in answer ? 'done' : 'failed';
  }

  private call(method: string, params: object): Promise<JsonObject | undefined> {
    const id = ++this.lastCallId;
    const request = { id, src: this.source, method, params: { id: 0, ...params } };
    if (!this.broker.publish(`${this.name}/rpc`, JSON.stringify(request)))
      return Promise.resolve({ error: 'not sent' });
    return this.answers.next(ANSWER_TIMEOUT, (answer) => (answer.id === id ? answer : undefined));
  }

  private receive(topic: string, payload: string, isRetained: boolean): void {
    if (topic === `${this.name}/online`) this.isAnnounced = payload === 'true';
    if (topic === `${this.name}/online` || isRetained) return;
    this.isAnnounced = true;
    const message = objectOf(parseJson(payload));
    if (topic === `${this.source}/rpc`) this.answers.deliver(message);
    else this.noteOutput(objectOf(message.params)['switch:0']);
  }

  private noteOutput(status: unknown): void {
    if (objectOf(status).output === false) this.listener(this.id, { kind: 'switched_off' });
  }
}
