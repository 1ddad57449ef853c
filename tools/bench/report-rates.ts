// How many reports a second the server takes, for each way in which an app sends them.
import { once } from 'node:events';
import { connect } from 'node:net';
import type { Store } from '../../src/platform/database/open.js';
import { randomHex } from '../../src/platform/secrets/tokens.js';
import { SECOND } from '../../src/platform/values/duration.js';
import { sdkRequest, type SentRequest } from './sdk-request.js';
import { macOf, tenantOf, tokenOf } from './seed.js';
import { median, type Target } from './target.js';

const CONNECTIONS = 32;
const ROUNDS = 5;
const MACHINES = 500;
const [FIRST_FREE, FIRST_RATED] = [6000, 7000];

interface Way {
  operationId: string;
  count: number;
  isCharged?: boolean;
  request: (Token: string, report: { Mac: string; Action: string }) => Promise<SentRequest>;
}

const throughSdk: Way['request'] = (Token, report) => sdkRequest('reportOperation', { Token, ...report });

const WAYS = {
  byHand: {
    operationId: 'reportOperation',
    count: 10_000,
    request: (Token, report) => Promise.resolve({ headers: {}, body: JSON.stringify({ Token, ...report }) }),
  },
  sdk: { operationId: 'reportOperation', count: 10_000, request: throughSdk },
  queue: {
    operationId: 'reportOperations',
    count: 10_000,
    request: (Token, report) => {
      const Operations = [{ ...report, EventId: randomHex(21), OccurredAt: new Date().toISOString() }];
      return sdkRequest('reportOperations', { Token, Operations });
    },
  },
  ownKey: {
    operationId: 'reportOperation',
    count: 2000,
    request: (Token, report) =>
      sdkRequest('reportOperation', { Token, ...report }, { 'Idempotency-Key': randomHex(16) }),
  },
  charged: { operationId: 'reportOperation', count: 2000, isCharged: true, request: throughSdk },
} satisfies Record<string, Way>;

export type Rates = Record<keyof typeof WAYS, number>;

/** Each machine's tenant reports a use, then each a stop, and so on. */
async function requestsFor({ count, isCharged, request }: Way, { host, pathname }: URL): Promise<string[]> {
  const requests: string[] = [];
  for (let n = 0; n < count; n++) {
    const machineId = (isCharged ? FIRST_RATED : FIRST_FREE) + (n % MACHINES);
    const Action = Math.floor(n / MACHINES) % 2 === 0 ? 'Use' : 'Stop';
    const { headers, body } = await request(tokenOf(tenantOf(machineId)), { Mac: macOf(machineId), Action });
    const lines = Object.entries({ ...headers, host, 'content-length': Buffer.byteLength(body) });
    requests.push(
      `POST ${pathname} HTTP/1.1\r\n${lines.map((line) => line.join(': ')).join('\r\n')}\r\n\r\n${body}`,
    );
  }
  return requests;
}

/** Over bare sockets, since `node:http` would take as much of the two cores as the server does. */
async function sendAll(requests: string[], { hostname, port }: URL): Promise<void> {
  const connection = async (): Promise<void> => {
    const socket = connect(Number(port), hostname).setEncoding('utf8');
    for (let request = requests.shift(); request !== undefined; request = requests.shift()) {
      socket.write(request);
      let answer = '';
      while (!answer.endsWith('}')) answer += String(await once(socket, 'data'));
      if (!answer.startsWith('HTTP/1.1 200')) throw new Error(answer);
    }
    socket.end();
  };
  await Promise.all(Array.from({ length: CONNECTIONS }, connection));
}

async function rateOf(way: Way, target: Target, { database }: Store): Promise<number> {
  const url = target.urlOf(way.operationId);
  const requests = await requestsFor(way, url);
  const countLog = async (): Promise<number> =>
    Number((await database.row<{ n: number }>('SELECT COUNT(*) AS n FROM log_entries'))?.n);
  const before = await countLog();
  const start = performance.now();
  await sendAll(requests, url);
  const seconds = (performance.now() - start) / SECOND;
  const logged = (await countLog()) - before;
  if (logged !== way.count) throw new Error(`${logged} of ${way.count} reports were logged`);
  return way.count / seconds;
}

/** The ways take turns, so that a noisy minute weighs on all. The first round warms up. */
export async function reportRates(target: Target, store: Store): Promise<Rates> {
  for (let id = FIRST_RATED; id < FIRST_RATED + MACHINES; id++)
    await target.call('updateMachine', {
      Token: tokenOf(id),
      MachineInfo: { Mac: macOf(id), HourlyRate: 36 },
    });
  const runs = Object.entries<Way>(WAYS).map(([name, way]) => ({ name, way, rates: [] as number[] }));
  for (let round = 0; round <= ROUNDS; round++)
    for (const { way, rates } of runs) rates.push(await rateOf(way, target, store));
  return Object.fromEntries(runs.map(({ name, rates }) => [name, median(rates.slice(1))])) as Rates;
}
