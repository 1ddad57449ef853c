// npm run bench [sqlite] [mysql] [api] [reports] [fair] [screens] [guests] [devices] [calendars]. docs/operators/performance.md explains the method.
import { rmSync } from 'node:fs';
import { createConnection } from 'mysql2/promise';
import { Settings } from '../../src/platform/config/settings.js';
import { openStore, type Store } from '../../src/platform/database/open.js';
import { randomHex } from '../../src/platform/secrets/tokens.js';
import { SECOND } from '../../src/platform/values/duration.js';
import { newFolder, startMariadb, startRedis } from '../local/daemons.js';
import { JOBS, timeJob } from './building-jobs.js';
import { quietRound } from './calendars.js';
import { gatewayFigures, joinTime, waitingCost } from './devices.js';
import { fairness } from './fair/fairness.js';
import { BATCHES, batchTime, webhookDelays } from './hard-cases.js';
import { guestTimes } from './past-guests.js';
import { drainRate, pushDelay, startGetui } from './pushes.js';
import { reportRates } from './report-rates.js';
import { MANAGER_BODY, MANAGER_READS, PAGE_OF_BUILDING, playRound, type Step } from './round.js';
import { screenTimes } from './screens.js';
import { LONG_LOG, macOf, MANAGER, seed, tenantOf, tokenOf } from './seed.js';
import { median, OPERATION_IDS, Target } from './target.js';

const [SMALL, LARGE] = [10_000, 100_000];
const WARM_UP_ROUNDS = 5;
const ROUNDS = 41;
const LOAD = { connections: 32, ms: 15 * SECOND };

interface Subject {
  target: Target;
  store: Store;
  lastPageCursor: string;
  times: Map<string, number[]>;
}

type CleanUp = (() => Promise<void> | void)[];

const missed: string[] = [];
function judge(what: string, figure: string, isMet: boolean): void {
  console.log(`${figure}  ${what}${isMet ? '' : '  MISSED'}`);
  if (!isMet) missed.push(what);
}

async function prepare(env: Record<string, string>, size: number, cleanUp: CleanUp): Promise<Subject> {
  const store = await openStore(new Settings(env));
  cleanUp.push(() => store.database.engine.close());
  await seed(store, size);
  const sql = 'SELECT id FROM log_entries WHERE machineId = ? ORDER BY id LIMIT 1 OFFSET 1000';
  const lastPageCursor = String((await store.database.row<{ id: number }>(sql, LONG_LOG))?.id ?? 2 ** 31);
  const target = new Target(env);
  cleanUp.push(() => target.stop());
  await target.start();
  return { target, store, lastPageCursor, times: new Map() };
}

/** The sizes take turns, so that a noisy minute weighs on both. */
async function compareLatencies(engine: string, small: Subject, large: Subject): Promise<void> {
  for (let round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
    for (const { target, times, lastPageCursor } of [small, large]) {
      const step: Step = async (label, Token, body = {}) => {
        const answer = await target.call(label.replace(/,.*/, ''), { ...body, Token });
        if (round >= 0) times.set(label, [...(times.get(label) ?? []), answer.ms]);
        return (
          answer.body.length < 5000 && answer.body.startsWith('{') ? JSON.parse(answer.body) : undefined
        ) as never;
      };
      await playRound(step, target, round + WARM_UP_ROUNDS, lastPageCursor);
    }
  }
  const left = OPERATION_IDS.filter(
    (id) => ![...small.times.keys()].some((label) => label.replace(/,.*/, '') === id),
  );
  if (left.length > 0) throw new Error(`Add to tools/bench/round.ts: ${left.join(', ')}`);
  console.log('\n   1× ms  10× ms   ratio');
  for (const [label, times] of small.times) {
    const [before, after] = [median(times), median(large.times.get(label) ?? [])];
    judge(
      `${engine} ${label}`,
      [before, after, after / before].map((figure) => figure.toFixed(2).padStart(8)).join(''),
      after <= 1.5 * before && (after < 50 || !label.includes(PAGE_OF_BUILDING)),
    );
  }
}

/** A quarter of the connections read the largest answers there are; the others report uses all over the data. */
async function load(target: Target, size: number): Promise<void> {
  const end = Date.now() + LOAD.ms;
  const connection = async (index: number): Promise<void> => {
    for (let n = index; Date.now() < end; n += LOAD.connections + 1) {
      const machineId = 8000 + (n % (size - 8000));
      if (index % 4 === 0)
        await target.call(MANAGER_READS[(n >> 1) % MANAGER_READS.length] ?? '', {
          ...MANAGER_BODY,
          Token: tokenOf(MANAGER),
        });
      else await target.call('reportUse', { Token: tokenOf(tenantOf(machineId)), Mac: macOf(machineId) });
    }
  };
  await Promise.all(Array.from({ length: LOAD.connections }, (_, index) => connection(index)));
}

async function serversFor(
  engine: string,
  cleanUp: CleanUp,
): Promise<(size: number) => Record<string, string>> {
  if (engine === 'sqlite') {
    const folder = newFolder();
    cleanUp.push(() => {
      rmSync(folder, { recursive: true });
    });
    return (size) => ({ DATA_DIR: `${folder}/${size}` });
  }
  const [mariadb, redis] = await Promise.all([startMariadb(), startRedis()]);
  cleanUp.push(
    () => mariadb.remove(),
    () => redis.remove(),
  );
  const connection = await createConnection(mariadb.url);
  for (const size of [SMALL, LARGE]) await connection.query(`CREATE DATABASE bench${size}`);
  await connection.end();
  return (size) => ({ DATABASE_URL: `${mariadb.url}/bench${size}`, REDIS_URL: redis.url });
}

type Prepare = (size: number) => Promise<Subject>;

async function benchmarkScreens(engine: string, prepared: Prepare): Promise<void> {
  const { target, store } = await prepared(SMALL);
  for (const [path, ms] of await screenTimes(target, store))
    judge(`${engine} /console${path}`, `${ms.toFixed(0)} ms`, ms <= SECOND);
}

async function benchmarkApi(engine: string, prepared: Prepare): Promise<void> {
  const [small, large] = [await prepared(SMALL), await prepared(LARGE)];
  await compareLatencies(engine, small, large);
  await small.target.stop();

  const delay = await pushDelay(large.target);
  judge(`${engine} median from answer to push`, `\n${delay.toFixed(1)} ms`, delay < 100);
  await load(large.target, LARGE);
  judge(
    `${engine} resident at most, under load`,
    `${large.target.peakMegabytes.toFixed(0)} MB`,
    large.target.peakMegabytes < 300,
  );
  const rate = await drainRate(large.target, large.store);
  judge(`${engine} backlog of 10,000 pushes`, `${rate.toFixed(0)} a second`, rate >= 500);
  for (const name of Object.keys(BATCHES)) {
    const ms = await batchTime(large.target, name);
    judge(`${engine} 500 rated reports, ${name}`, `${ms.toFixed(0)} ms`, ms < SECOND);
  }
  const [alone, beside] = await webhookDelays(large.target, large.store);
  judge(
    `${engine} report to webhook, alone and beside 50,000 that hang`,
    `${alone.toFixed(1)} and ${beside.toFixed(1)} ms`,
    beside <= 1.5 * alone,
  );
  for (const job of JOBS) {
    const { ms, slowestReadMs } = await timeJob(large.target, large.store, job);
    judge(`${engine} ${job.name}`, `${ms.toFixed(0)} ms`, ms <= job.limitMs);
    judge(
      `${engine} slowest read beside: ${job.name}`,
      `${slowestReadMs.toFixed(0)} ms`,
      slowestReadMs <= 250,
    );
  }
}

async function benchmarkReports(engine: string, prepared: Prepare): Promise<void> {
  const { target, store } = await prepared(SMALL);
  const { byHand, sdk, queue, ownKey, charged } = await reportRates(target, store);
  console.log('\na second   share');
  for (const [label, rate, leastShare] of [
    ['as the 2016 apps send them', byHand, 0],
    ['through the SDK', sdk, 0.8],
    ["through the SDK's queue, one at a time", queue, 0],
    ["with an Idempotency-Key of the caller's", ownKey, 0],
    ['charged, through the SDK', charged, 0],
  ] as const)
    judge(
      `${engine} reports ${label}`,
      rate.toFixed(0).padStart(8) + (rate / byHand).toFixed(2).padStart(8),
      rate >= leastShare * byHand,
    );
}

async function benchmarkFairness(engine: string, prepared: Prepare): Promise<void> {
  const { target, store } = await prepared(SMALL);
  console.log('\nheavy ms  lookup  revoke');
  for await (const { label, heavyMs, isChange, lookup, revocation } of fairness(target, store)) {
    // SQLite has one writer, so a revocation waits for the change that is running.
    const waitsFor = engine === 'sqlite' && isChange ? heavyMs : 0;
    // Work on one user's records at one machine is not sliced, so thousands of them hold others up for longer.
    const lookupLimit = label.includes('tangle') ? SECOND : 250;
    judge(
      `${engine} beside ${label}`,
      [heavyMs, lookup, revocation].map((figure) => figure.toFixed(0).padStart(8)).join(''),
      lookup < lookupLimit && revocation < waitsFor + 2 * SECOND,
    );
  }
}

async function benchmarkGuests(engine: string, prepared: Prepare): Promise<void> {
  const { target, store } = await prepared(SMALL);
  console.log('\n   1× ms  10× ms   ratio');
  for await (const { label, fewMs, manyMs, isRight } of guestTimes(target, store))
    judge(
      `${engine} ${label} among past guests${isRight ? '' : ' (not exactly the current guests)'}`,
      [fewMs, manyMs, manyMs / fewMs].map((figure) => figure.toFixed(2).padStart(8)).join(''),
      isRight && manyMs <= 1.5 * fewMs,
    );
}

async function benchmarkDevices(engine: string, prepared: Prepare): Promise<void> {
  const { target, store } = await prepared(SMALL);
  const { coreShare, megabytes } = await waitingCost(target, store);
  judge(`${engine} 1,000 waiting gateways, of a core`, `${(100 * coreShare).toFixed(1)}%`, coreShare <= 0.05);
  judge(`${engine} 1,000 waiting gateways, more resident`, `${megabytes.toFixed(0)} MB`, megabytes <= 100);

  // On MySQL the gateway waits at another process than the one that takes the changes.
  const other = engine === 'mysql' ? new Target(target.env) : target;
  if (other !== target) await other.start();
  try {
    const joinMs = await joinTime(target, other);
    judge(`${engine} one person joins 200 linked doors`, `${joinMs.toFixed(0)} ms`, joinMs <= 2 * SECOND);
    const { revocationMs, openingMs, peakMegabytes, fewestPins } = await gatewayFigures(target, other);
    judge(
      `${engine} revocation to PIN off, 99th percentile`,
      `${revocationMs.toFixed(0)} ms`,
      revocationMs <= SECOND,
    );
    judge(`${engine} openMachine, slowest of 100`, `${openingMs.toFixed(0)} ms`, openingMs <= 300);
    judge(
      `${engine} the gateway with 100 locks of ${fewestPins} PINs, resident at most`,
      `${peakMegabytes.toFixed(0)} MB`,
      peakMegabytes <= 120,
    );
  } finally {
    await other.stop();
  }
}

async function benchmarkCalendars(engine: string, prepared: Prepare): Promise<void> {
  const { target, store } = await prepared(SMALL);
  const { ms, cpuMs } = await quietRound(target, store);
  console.log(
    `${ms} ms  ${engine} a round of 500 unchanged calendars, with ${cpuMs.toFixed(0)} ms of processor time`,
  );
}

const ENGINES = ['sqlite', 'mysql'];
const SECTIONS = {
  api: benchmarkApi,
  reports: benchmarkReports,
  fair: benchmarkFairness,
  screens: benchmarkScreens,
  guests: benchmarkGuests,
  devices: benchmarkDevices,
  calendars: benchmarkCalendars,
};

const asked = process.argv.slice(2);
const known = [...ENGINES, ...Object.keys(SECTIONS)];
if (asked.some((word) => !known.includes(word)))
  throw new Error(`Name some of ${known.join(', ')}, or none for all`);
const isChosen = (name: string, among: string[]): boolean =>
  asked.includes(name) || !among.some((each) => asked.includes(each));

const shared = {
  ...(await startGetui()),
  SECRET_KEY: randomHex(32),
  SMS_PROVIDER: 'log',
  OPEN_CALLS_PER_MINUTE: '100000',
  WEBHOOK_ALLOW_PRIVATE: 'true',
  CALENDAR_ALLOW_PRIVATE: 'true',
};
for (const engine of ENGINES.filter((name) => isChosen(name, ENGINES))) {
  for (const [section, run] of Object.entries(SECTIONS)) {
    if (!isChosen(section, Object.keys(SECTIONS))) continue;
    console.log(`\nSeeding ${engine} for the section ${section}…`);
    const cleanUp: CleanUp = [];
    try {
      const storageFor = await serversFor(engine, cleanUp);
      await run(engine, (size) => prepare({ ...shared, ...storageFor(size) }, size, cleanUp));
    } finally {
      for (const task of cleanUp.reverse()) await task();
    }
  }
}
console.log(missed.length > 0 ? `\nMissed: ${missed.join('; ')}` : '\nEvery target is met.');
process.exitCode = missed.length > 0 ? 1 : 0;
