// Stand-ins for a Shelly and a Tasmota relay, written from their makers' docs. Neither was compared with a real one.
import { EventEmitter } from 'node:events';
import { connectAsync, type MqttClient } from 'mqtt';

abstract class SimulatedRelay extends EventEmitter<{ switched: [isOn: boolean] }> {
  isOn = false;
  /** What its timer was last set to. */
  seconds: number | undefined;
  /** It obeys, and says nothing. */
  isMute = false;
  private timer: NodeJS.Timeout | undefined;
  private client: MqttClient | undefined;

  constructor(readonly topic: string) {
    super();
  }

  /** As by its own button, or by a command. */
  switch(isOn: boolean, seconds?: number): void {
    clearTimeout(this.timer);
    this.isOn = isOn;
    this.seconds = seconds;
    if (seconds) this.timer = setTimeout(() => this.switch(!isOn), seconds * 1000).unref();
    this.announce();
    this.emit('switched', isOn);
  }

  /** As in a power cut: the broker publishes its last will. */
  async stop(): Promise<void> {
    clearTimeout(this.timer);
    await this.client?.endAsync(true);
  }

  abstract start(mqttUrl: string): Promise<this>;

  protected abstract announce(): void;

  protected abstract receive(topic: string, payload: string): void;

  protected async connect(
    mqttUrl: string,
    commands: string,
    presence: [topic: string, up: string, down: string],
  ): Promise<this> {
    const [topic, up, down] = presence;
    this.client = await connectAsync(mqttUrl, {
      will: { topic, payload: down, retain: true },
      reconnectPeriod: 0,
    });
    this.client.on('message', (sentTo, payload) => this.receive(sentTo, payload.toString()));
    await this.client.subscribeAsync(commands);
    await this.client.publishAsync(topic, up, { retain: true });
    return this;
  }

  protected say(topic: string, payload: string | object): void {
    if (!this.isMute && this.client?.connected)
      this.client.publish(topic, typeof payload === 'string' ? payload : JSON.stringify(payload));
  }
}

interface ShellyRequest {
  id: number;
  src: string;
  method: string;
  params: { on: boolean; toggle_after?: number };
}

export class SimulatedShelly extends SimulatedRelay {
  start(mqttUrl: string): Promise<this> {
    return this.connect(mqttUrl, `${this.topic}/rpc`, [`${this.topic}/online`, 'true', 'false']);
  }

  protected announce(): void {
    this.say(`${this.topic}/events/rpc`, {
      method: 'NotifyStatus',
      params: { 'switch:0': { id: 0, output: this.isOn } },
    });
  }

  protected receive(_: string, payload: string): void {
    const { id, src, method, params } = JSON.parse(payload) as ShellyRequest;
    const result = method === 'Switch.Set' ? { was_on: this.isOn } : { id: 0, output: this.isOn };
    this.say(`${src}/rpc`, { id, src: this.topic, dst: src, result });
    if (method === 'Switch.Set') this.switch(params.on, params.toggle_after);
  }
}

export class SimulatedTasmota extends SimulatedRelay {
  private pulseTime = 0;

  start(mqttUrl: string): Promise<this> {
    return this.connect(mqttUrl, `cmnd/${this.topic}/#`, [`tele/${this.topic}/LWT`, 'Online', 'Offline']);
  }

  protected announce(): void {
    const POWER = this.isOn ? 'ON' : 'OFF';
    this.say(`stat/${this.topic}/RESULT`, { POWER });
    this.say(`stat/${this.topic}/POWER`, POWER);
  }

  protected receive(topic: string, payload: string): void {
    const { pulseTime } = this;
    if (topic.endsWith('/PulseTime1')) {
      this.pulseTime = Number(payload);
      this.say(`stat/${this.topic}/RESULT`, { PulseTime1: { Set: this.pulseTime, Remaining: 0 } });
    } else if (payload === 'ON') this.switch(true, pulseTime > 111 ? pulseTime - 100 : pulseTime / 10);
    else if (payload === 'OFF') this.switch(false);
    else this.announce();
  }
}
