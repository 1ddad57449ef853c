import { readdirSync, readFileSync } from 'node:fs';
import { SimulatedLock } from '../../tools/simulated/lock';
import { SimulatedZwaveBridge } from '../../tools/simulated/zwave-bridge';
import { atEnd, scratch } from './cleanup';
import { PASSWORD } from './client';
import { pinOf, statesOf } from './played-gateway';
import { finish, launch, ROOT } from './process';
import { sharedServer } from './server';
import { eventually } from './wait';

export const launchGateway = (args, env) =>
  launch(process.execPath, [`${ROOT}/gateway/dist/main.js`, ...args], env);

export const runGateway = (args, env) => finish(launchGateway(args, env));

/** The built gateway as a process, for a new gateway of this owner's. */
export class RunningGateway {
  static async start(owner, env) {
    const { id, key } = (await owner.call('addGateway', { Name: 'Hall cupboard', Password: PASSWORD }))
      .Gateway;
    const settings = { LATCHKEY_URL: owner.url, GATEWAY_KEY: key, DATA_DIR: `${scratch()}/gateway`, ...env };
    return Object.assign(new RunningGateway(), { id, owner, env: settings, earlierLog: '' }).start();
  }

  start() {
    this.earlierLog = this.log;
    this.process = launchGateway([], this.env);
    return this;
  }

  kill() {
    return this.process.stop('SIGKILL');
  }

  async restartWithKey(key) {
    await this.kill();
    this.env.GATEWAY_KEY = key;
    this.start();
  }

  /** Of all its lives. */
  get log() {
    return this.earlierLog + (this.process ? this.process.stdout + this.process.stderr : '');
  }

  /** What it has stored in the file whose name starts so. It shows what the gateway cannot tell the server. */
  stored(prefix) {
    const folder = this.env.DATA_DIR;
    const file = readdirSync(folder).find((name) => name.startsWith(prefix) && name.endsWith('.json'));
    return file && JSON.parse(readFileSync(`${folder}/${file}`, 'utf8')).content;
  }

  async devices() {
    return (await this.owner.call('listGateways')).Gateways.find(({ id }) => id === this.id).Devices;
  }

  /** Waits until the device is found, and makes it a new machine. Returns that one's MAC. */
  async link(index = 0, machine = {}) {
    const isFound = async () => (await this.devices())[index]?.online;
    await eventually(isFound, 'the device to be found');
    const Mac = await this.owner.addMachine({ AdminPass: '', UserPass: '', ...machine });
    const DeviceId = (await this.devices())[index].deviceId;
    await this.owner.call('linkDevice', { Mac, GatewayId: this.id, DeviceId, RemoteOpen: 'everyone' });
    return Mac;
  }
}

export async function startSimulatedBridge(...locks) {
  const bridge = await new SimulatedZwaveBridge(locks).start();
  atEnd(() => bridge.stop());
  return bridge;
}

/** Waits until the user's PINs on that lock have exactly these states. */
export const untilStates = (manager, Mac, user, ...states) =>
  eventually(
    async () => (await statesOf(manager, Mac, user)).join() === states.join(),
    `the states [${states}]`,
  );

/** Grants access, and returns the digits once they are set. */
export async function letIn(owner, user, Mac, terms = {}) {
  await owner.grant(user, Mac, 3, terms);
  await untilStates(owner, Mac, user, 'set');
  return (await pinOf(user, Mac)).pin;
}

/** A lock behind a running gateway, linked to a machine, with a guest whose PIN is on it. */
export async function door(lock = new SimulatedLock('Front'), server = sharedServer(), ...otherLocks) {
  const [bridge, owner, guest] = await Promise.all([
    startSimulatedBridge(lock, ...otherLocks),
    server.user(),
    server.user(),
  ]);
  const gateway = await RunningGateway.start(owner, { ZWAVE_URL: bridge.url });
  const Mac = await gateway.link();
  return { lock, bridge, owner, guest, gateway, Mac, pin: await letIn(owner, guest, Mac) };
}
