import { EventEmitter, once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { json } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Store } from '../../src/platform/database/open.js';
import { DAY, MINUTE, SECOND } from '../../src/platform/values/duration.js';
import { fill, macOf, phoneOf, pushRow, tokenOf } from './seed.js';
import { median, type Target } from './target.js';

const BACKLOG = 10_000;

/** Emits `push`, and each push's client id, with the time at which it arrived. */
const arrivals = new EventEmitter<Record<string, [at: number]>>();

/** Stands in for GeTui on loopback, and returns the settings that point at it. */
export async function startGetui(): Promise<Record<string, string>> {
  const server = createServer((request, response) => {
    void json(request).then((body) => {
      const cid = (body as { audience?: { cid: string[] } }).audience?.cid[0];
      if (cid) for (const name of [cid, 'push']) arrivals.emit(name, performance.now());
      response.end(
        JSON.stringify({ code: 0, data: { token: 'token', expire_time: String(Date.now() + DAY) } }),
      );
    });
  });
  await once(server.listen(0, '127.0.0.1').unref(), 'listening');
  const GETUI_BASE_URL = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  return {
    PUSH_PROVIDER: 'getui',
    GETUI_BASE_URL,
    GETUI_APP_ID: 'app',
    GETUI_APP_KEY: 'key',
    GETUI_MASTER_SECRET: 'secret',
  };
}

/** The median time from a grant's answer to the arrival of its push. */
export async function pushDelay(target: Target): Promise<number> {
  const delays: number[] = [];
  for (let machineId = 5600; machineId < 5700; machineId++) {
    const guestId = machineId + 3000;
    const arrival = once(arrivals, `cid-${guestId}`, { signal: AbortSignal.timeout(MINUTE) }) as Promise<
      [number]
    >;
    await target.call('grantPermission', {
      Token: tokenOf(machineId),
      UserList: { Mac: macOf(machineId), Phone: phoneOf(guestId), Permission: 4 },
    });
    const answeredAt = performance.now();
    delays.push((await arrival)[0] - answeredAt);
    await sleep(20);
  }
  return median(delays);
}

/** Pushes a second, from the start of a server that finds a backlog to its last delivery. */
export async function drainRate(target: Target, { database }: Store): Promise<number> {
  await target.stop();
  await database.write((tx) =>
    fill(tx, 'outbox', BACKLOG, (userId) => pushRow(userId, 'pending', Date.now())),
  );
  const times: number[] = [];
  arrivals.on('push', (at) => times.push(at));
  await target.start();
  const end = Date.now() + 2 * MINUTE;
  while (times.length < BACKLOG) {
    await sleep(50);
    if (Date.now() > end) throw new Error(`Only ${times.length} pushes arrived`);
  }
  arrivals.removeAllListeners('push');
  return (BACKLOG * SECOND) / ((times.at(-1) ?? 0) - (times[0] ?? 0));
}
