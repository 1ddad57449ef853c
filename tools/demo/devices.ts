// The real gateway, with a simulated keypad lock on the bike room and a simulated relay on the washing machine.
import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { Aedes } from 'aedes';
import { Latchkey } from '../../sdk/src/index.js';
import { BuiltGateway } from '../local/built-gateway.js';
import { SimulatedLock } from '../simulated/lock.js';
import { SimulatedShelly } from '../simulated/relays.js';
import { SimulatedZwaveBridge } from '../simulated/zwave-bridge.js';
import type { Names } from './names.js';
import { BIKES, type Login, WASHER } from './sample.js';

const WASHER_TOPIC = 'laundry';

async function until(isSo: () => Promise<boolean>, what: string): Promise<void> {
  for (let tries = 0; !(await isSo()); tries++) {
    if (tries === 600) throw new Error(`Gave up waiting for ${what}`);
    await sleep(100);
  }
}

async function logIn(baseUrl: string, login: Login): Promise<Latchkey> {
  const api = new Latchkey({ baseUrl, language: 'en', retries: 0 });
  api.token = (await api.login({ body: login })).User.token;
  return api;
}

export class SampleDevices {
  readonly lock: SimulatedLock;
  readonly washer = new SimulatedShelly(WASHER_TOPIC);
  /** What `stop` has to undo, in the order in which it was done. */
  private readonly started: (() => unknown)[] = [];

  constructor(
    private readonly serverUrl: string,
    private readonly names: Names,
  ) {
    this.lock = new SimulatedLock(names.bikes);
  }

  /** Returns once the gateway has found both devices. */
  async start(manager: Login): Promise<void> {
    const office = await logIn(this.serverUrl, manager);
    const bridge = await new SimulatedZwaveBridge([this.lock]).start();
    this.started.push(() => bridge.stop());
    const mqttUrl = await this.startBroker();
    await this.washer.start(mqttUrl);
    this.started.push(() => this.washer.stop());
    const { Gateway } = await office.addGateway({
      body: { Name: this.names.gateway, Password: manager.Password },
    });
    const gateway = new BuiltGateway({
      LATCHKEY_URL: this.serverUrl,
      GATEWAY_KEY: Gateway.key,
      ZWAVE_URL: bridge.url,
      MQTT_URL: mqttUrl,
      SHELLY_TOPICS: WASHER_TOPIC,
    });
    this.started.push(() => gateway.stop());
    const hasFoundBoth = async (): Promise<boolean> =>
      (await office.listGateways()).Gateways[0]?.Devices.filter(({ online }) => online).length === 2;
    await until(hasFoundBoth, 'the gateway');
  }

  /** Returns once every PIN is on the lock. */
  async link(manager: Login): Promise<void> {
    const office = await logIn(this.serverUrl, manager);
    await office.updateMachine({ body: { MachineInfo: { Mac: BIKES, UserPass: '', AdminPass: '' } } });
    for (const { id: GatewayId, Devices } of (await office.listGateways()).Gateways)
      for (const { deviceId: DeviceId, kind } of Devices)
        await office.linkDevice({
          body: { Mac: kind === 'lock' ? BIKES : WASHER, GatewayId, DeviceId, RemoteOpen: 'everyone' },
        });
    const areAllSet = async (): Promise<boolean> =>
      (await office.listMachinePins({ body: { Mac: BIKES } })).Pins.every(({ state }) => state === 'set');
    await until(areAllSet, 'the PINs');
  }

  async pinOf(login: Login): Promise<string> {
    const api = await logIn(this.serverUrl, login);
    return (await api.listMyPins({ body: { MacList: [{ Mac: BIKES }] } })).Pins[0]?.pin ?? '';
  }

  async stop(): Promise<void> {
    for (const undo of this.started.splice(0).reverse()) await undo();
  }

  /** An MQTT broker in this process, so that the demo needs nothing but Node. */
  private async startBroker(): Promise<string> {
    const broker = await Aedes.createBroker();
    const server = createServer((socket) => broker.handle(socket)).listen(0, '127.0.0.1');
    await once(server, 'listening');
    this.started.push(() => {
      server.close();
      broker.close();
    });
    return `mqtt://127.0.0.1:${(server.address() as AddressInfo).port}`;
  }
}
