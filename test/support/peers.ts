import { existsSync } from 'node:fs';
import { freePort, startMosquitto } from '../../tools/local/daemons';
import { atEnd, scratch } from './cleanup';
import { launch, ROOT } from './process';

/** A real bridge from test/peers/, with one simulated lock. */
class Peer {
  constructor(script, options, gatewayEnv) {
    Object.assign(this, { script, gatewayEnv, options: { folder: scratch(), codes: [], ...options } });
    this.calls = new Map();
  }

  async start() {
    if (!existsSync(`${ROOT}/test/peers/node_modules`))
      throw new Error('Install the bridges first: npm ci --ignore-scripts --prefix test/peers');
    const args = [`${ROOT}/test/peers/${this.script}`, JSON.stringify(this.options)];
    this.process = launch(process.execPath, args, {}, { stdio: ['ignore', 'pipe', 'pipe', 'ipc'] });
    this.process.child.on('message', ({ id, result }) => this.calls.get(id)(result));
    const ended = this.process.exited.then(() => new Error(`${this.script} ended: ${this.process.stderr}`));
    const failure = await Promise.race([new Promise((ready) => this.calls.set('ready', ready)), ended]);
    if (failure) throw failure;
    return this;
  }

  /** The lock keeps its codes. */
  async kill() {
    this.options.codes = (await this.ask('look')).codes;
    await this.process.stop('SIGKILL');
  }

  /** `test/peers/remote-control.mjs` has the actions. */
  ask(action, ...args) {
    const id = this.calls.size;
    this.process.child.send({ id, action, args });
    return new Promise((answered) => this.calls.set(id, answered));
  }

  async codes() {
    return new Map((await this.ask('look')).codes);
  }

  async has(digits) {
    return [...(await this.codes()).values()].includes(digits);
  }
}

export async function startBroker() {
  const broker = await startMosquitto();
  atEnd(() => broker.remove());
  return broker;
}

export async function startZwave(options = {}) {
  const port = await freePort();
  return new Peer(
    'zwave.mjs',
    { port, isSupervised: true, ...options },
    { ZWAVE_URL: `ws://127.0.0.1:${port}` },
  ).start();
}

export async function startZigbee(options = {}) {
  const { url } = await startBroker();
  const env = { MQTT_URL: url, ZIGBEE2MQTT_TOPIC: 'zigbee2mqtt' };
  return new Peer('zigbee.mjs', { mqttUrl: url, ...options }, env).start();
}
