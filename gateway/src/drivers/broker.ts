import { randomBytes } from 'node:crypto';
import { connect, type MqttClient } from 'mqtt';
import { SECOND } from '../duration.js';
import { codeOf, Trouble } from '../log.js';

const NOT_AUTHORIZED = ['4', '5'];

export interface Subscriber {
  /** A topic, or a prefix that ends in `/#`. */
  filters: string[];
  /** A retained message is the broker's memory of an earlier one, so it tells of a state and never of an event. */
  onMessage(topic: string, payload: string, isRetained: boolean): void;
  /** What was known before the connection broke may be out of date. */
  onConnect(): void;
}

const matches = (filter: string, topic: string): boolean =>
  filter.endsWith('/#') ? topic.startsWith(filter.slice(0, -1)) : topic === filter;

/** The one MQTT connection. Nothing is retained, queued or sent twice, since a command must never run late. */
export class Broker {
  readonly clientId = `latchkey-${randomBytes(6).toString('hex')}`;
  private readonly client: MqttClient;
  private readonly subscribers: Subscriber[] = [];
  private readonly connection = new Trouble('The MQTT broker is connected.');

  constructor(url: string) {
    this.client = connect(url, {
      clientId: this.clientId,
      keepalive: 20,
      reconnectPeriod: 2 * SECOND,
      reconnectOnConnackError: true,
      queueQoSZero: false,
      resubscribe: false,
    });
    let cause = 'the connection was closed';
    this.client.on('error', (error) => {
      cause = NOT_AUTHORIZED.includes(codeOf(error)) ? 'it refuses the user name or password' : codeOf(error);
    });
    this.client.on('close', () =>
      this.connection.begin(`The MQTT broker cannot be reached at MQTT_URL (${cause}).`),
    );
    this.client.on('connect', () => {
      this.connection.end();
      for (const subscriber of this.subscribers) {
        this.client.subscribe(subscriber.filters, () => undefined);
        subscriber.onConnect();
      }
    });
    this.client.on('message', (topic, payload, { retain }) => {
      for (const subscriber of this.subscribers)
        if (subscriber.filters.some((filter) => matches(filter, topic)))
          subscriber.onMessage(topic, payload.toString(), retain);
    });
  }

  get trouble(): string | undefined {
    return this.client.connected
      ? undefined
      : (this.connection.present ?? 'The MQTT broker has not answered yet.');
  }

  /** Call it in the same turn in which the broker is made. */
  subscribe(subscriber: Subscriber): void {
    this.subscribers.push(subscriber);
  }

  /** Returns false if it was not sent. */
  publish(topic: string, payload: string): boolean {
    if (this.client.connected) this.client.publish(topic, payload, { qos: 0, retain: false });
    return this.client.connected;
  }
}
