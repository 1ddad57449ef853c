// Connected locks: the real gateway with simulated locks, and gateways that the benchmark plays itself.
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Store } from '../../src/platform/database/open.js';
import { digest } from '../../src/platform/secrets/tokens.js';
import { SECOND } from '../../src/platform/values/duration.js';
import { BuiltGateway } from '../local/built-gateway.js';
import { SimulatedLock } from '../simulated/lock.js';
import { SimulatedZwaveBridge } from '../simulated/zwave-bridge.js';
import { type Caller, livePins, PlayedGateway } from './played-gateway.js';
import { megabytesOf } from './processes.js';
import { BUILDING, fill, LANDLORD, macOf, MANAGER, PASSWORD, tokenOf } from './seed.js';
import { median, type Target } from './target.js';

const REVOCATIONS = 200;
const OPENINGS = 100;
const WAITING_GATEWAYS = 1000;
const WAIT_SECONDS = 25;
/** Users from here on are the members of the groups. */
const FIRST_MEMBER = 8000;

const times = <Item>(count: number, make: (index: number) => Item): Item[] =>
  Array.from({ length: count }, (_, index) => make(index));

const percentile = (values: number[], share: number): number =>
  values.toSorted((a, b) => a - b)[Math.ceil(share * values.length) - 1] ?? NaN;

const callerOf =
  (target: Target): Caller =>
  async (operationId, body) =>
    JSON.parse((await target.call(operationId, body)).body) as never;

async function until(isSo: () => Promise<boolean> | boolean, what: string): Promise<void> {
  for (const end = Date.now() + 900 * SECOND; !(await isSo());) {
    if (Date.now() > end) throw new Error(`Gave up waiting for ${what}`);
    await sleep(100);
  }
}

async function addGateway(call: Caller, ownerId: number): Promise<PlayedGateway> {
  const body = { Token: tokenOf(ownerId), Name: 'Hall', Password: PASSWORD };
  const { id, key } = (await call<{ Gateway: { id: number; key: string } }>('addGateway', body)).Gateway;
  return new PlayedGateway(call, id, key);
}

/** Links each device to one of the owner's machines, and makes those a group with members. Returns the group's id. */
async function linkGroup(
  call: Caller,
  { Token, GatewayId, firstMachine }: { Token: string; GatewayId: number; firstMachine: number },
  deviceIds: string[],
  members: number,
): Promise<number> {
  const MacList = deviceIds.map((_, n) => ({ Mac: macOf(firstMachine + n) }));
  for (const [n, DeviceId] of deviceIds.entries())
    await call('linkDevice', { Token, GatewayId, DeviceId, ...MacList[n] });
  const { Group } = await call<{ Group: { id: number } }>('createGroup', {
    Token,
    Group: { Name: 'Tower', Permission: 3, MacList },
  });
  await call('addGroupMembers', {
    Token,
    GroupId: Group.id,
    Members: times(members, (n) => ({ UserId: FIRST_MEMBER + n })),
  });
  return Group.id;
}

interface GatewayFigures {
  /** The 99th percentile, from a revocation's answer to the PIN being off. */
  revocationMs: number;
  /** The slowest of the calls. */
  openingMs: number;
  peakMegabytes: number;
  fewestPins: number;
}

/** The real gateway with 100 simulated locks of 100 PINs or more. `other` is the process at which it waits. */
export async function gatewayFigures(target: Target, other: Target): Promise<GatewayFigures> {
  const call = callerOf(target);
  const Token = tokenOf(MANAGER);
  const locks = times(100, (n) => new SimulatedLock(`Lock ${n}`, 250));
  const bridge = await new SimulatedZwaveBridge(locks).start();
  const { id: GatewayId, key } = await addGateway(call, MANAGER);
  const gateway = new BuiltGateway({ LATCHKEY_URL: other.url, GATEWAY_KEY: key, ZWAVE_URL: bridge.url });
  try {
    const found = async (): Promise<number> =>
      (await call<{ Gateways: { Devices: unknown[] }[] }>('listGateways', { Token })).Gateways[0]?.Devices
        .length ?? 0;
    await until(async () => (await found()) === locks.length, 'the locks to be found');
    const deviceIds = locks.map((lock) => bridge.deviceIdOf(lock));
    await linkGroup(call, { Token, GatewayId, firstMachine: 1 }, deviceIds, 99);
    const fewestPins = (): number => Math.min(...locks.map(({ codes }) => codes.size));
    await until(() => fewestPins() >= 100, 'the locks to be filled');
    const pins = fewestPins();
    await sleep(5 * SECOND);

    const revocations: number[] = [];
    for (let n = 0; n < REVOCATIONS; n++) {
      const lock = locks[n % locks.length] ?? new SimulatedLock('');
      const off = once(lock, 'code').then(() => performance.now());
      const MacList = [{ Mac: macOf(1 + (n % locks.length)) }];
      await call('revokeAccess', {
        Token,
        MacList,
        UserList: { UserId: FIRST_MEMBER + Math.floor(n / locks.length) },
      });
      const answeredAt = performance.now();
      revocations.push(Math.max(0, (await off) - answeredAt));
    }
    const openings: number[] = [];
    for (let n = 0; n < OPENINGS; n++)
      openings.push((await target.call('openMachine', { Token, Mac: macOf(1 + n) })).ms);
    return {
      revocationMs: percentile(revocations, 0.99),
      openingMs: Math.max(...openings),
      peakMegabytes: megabytesOf(gateway.child, 'VmHWM'),
      fewestPins: pins,
    };
  } finally {
    await gateway.stop();
    await bridge.stop();
  }
}

/** From the call that adds one person to a group of 200 linked doors and 100 members, until a waiting gateway has every plan. */
export async function joinTime(target: Target, other: Target): Promise<number> {
  const call = callerOf(target);
  const Token = tokenOf(LANDLORD);
  const { id: GatewayId, key } = await addGateway(call, LANDLORD);
  const gateway = new PlayedGateway(callerOf(other), GatewayId, key);
  const deviceIds = times(200, (n) => `lock-${n}`);
  await gateway.find(deviceIds);
  // A group holds 20,000 pairs, so the one who joins is its hundredth member.
  const GroupId = await linkGroup(call, { Token, GatewayId, firstMachine: BUILDING }, deviceIds, 99);
  const Members = [{ UserId: FIRST_MEMBER + 99 }];
  const runs: number[] = [];
  for (let run = 0; run < 3; run++) {
    await sleep(10 * SECOND);
    const before = (await gateway.poll(0)).Devices.map(livePins);
    const waiting = gateway.poll(WAIT_SECONDS);
    await sleep(SECOND);
    const start = performance.now();
    const [{ Devices }] = await Promise.all([waiting, call('addGroupMembers', { Token, GroupId, Members })]);
    runs.push(performance.now() - start);
    if (Devices.filter((plan, n) => livePins(plan) === (before[n] ?? NaN) + 1).length !== deviceIds.length)
      throw new Error('Not every plan has the new PIN');
    await call('removeGroupMembers', { Token, GroupId, Members });
  }
  return median(runs);
}

/** What the server takes for 1,000 gateways that wait, each with one lock. They call evenly spread. */
export async function waitingCost(
  target: Target,
  { database }: Store,
): Promise<{ coreShare: number; megabytes: number }> {
  const keyOf = (n: number): string => `lkg_${n}`;
  await database.write(async (tx) => {
    await fill(tx, 'gateways', WAITING_GATEWAYS, (id) => ({
      id,
      ownerId: 2000 + id,
      name: 'Hall',
      keyDigest: digest(keyOf(id)),
      revision: 0,
      createdAt: 0,
    }));
    await fill(tx, 'gateway_heartbeats', WAITING_GATEWAYS, (gatewayId) => ({
      gatewayId,
      lastSeenAt: Date.now(),
    }));
  });
  const call = callerOf(target);
  const gateways = times(WAITING_GATEWAYS, (n) => new PlayedGateway(call, n + 1, keyOf(n + 1)));
  const before = target.megabytes;
  for (const gateway of gateways) {
    await gateway.find(['lock']);
    const ownerId = 2000 + gateway.id;
    await call('linkDevice', {
      Token: tokenOf(ownerId),
      Mac: macOf(ownerId),
      GatewayId: gateway.id,
      DeviceId: 'lock',
    });
  }
  const stopping = new AbortController();
  const waiting = gateways.map(async (gateway, n) => {
    await sleep((n * WAIT_SECONDS * SECOND) / WAITING_GATEWAYS);
    while (!stopping.signal.aborted) await gateway.poll(WAIT_SECONDS);
  });
  await sleep(2 * WAIT_SECONDS * SECOND);
  const start = { at: performance.now(), cpu: target.cpuMs };
  await sleep(2 * WAIT_SECONDS * SECOND);
  const coreShare = (target.cpuMs - start.cpu) / (performance.now() - start.at);
  const megabytes = target.megabytes - before;
  stopping.abort();
  await Promise.all(waiting);
  return { coreShare, megabytes };
}
