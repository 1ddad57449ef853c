// The largest changes that one call makes, and what another user feels meanwhile.
import { setTimeout as sleep } from 'node:timers/promises';
import type { Store } from '../../src/platform/database/open.js';
import { SECOND } from '../../src/platform/values/duration.js';
import { macOf, phoneOf, tenantOf, tokenOf } from './seed.js';
import { median, type Target } from './target.js';

/** Users from here on own nothing that the rest of the benchmark uses. */
const FIRST_OWNER = 6100;
const READER = 6099;

const numbers = (count: number): number[] => Array.from({ length: count }, (_, index) => index);

export const sheetFile = (lines: string[]): { File: string } => ({
  File: Buffer.from(lines.join('\n')).toString('base64'),
});

export const peopleFile = (rows: [phone: string, doors: string][]): { File: string } =>
  sheetFile(['Phone,Doors,Until', ...rows.map((row) => `${row.join()},2040-08-03`)]);

const newMac = (owner: number, n: number): string => `flat-${owner}-${n}`;

const machinesFile = (owner: number, count: number): { File: string } =>
  sheetFile([
    'MAC,Name,User passcode,Admin passcode',
    ...numbers(count).map((n) => `${newMac(owner, n)},Flat ${n},${100_000 + n},${200_000 + n}`),
  ]);

type Call = (operationId: string, body: object) => Promise<string>;

interface Job {
  name: string;
  limitMs: number;
  /** Returns the call to time. */
  prepare(call: Call, owner: number): Promise<[operationId: string, body: object]>;
}

const importPeople = (name: string, phoneFor: (n: number) => string): Job => ({
  name: `import 600 people ${name}, three doors each`,
  limitMs: 5 * SECOND,
  async prepare(call, owner) {
    await call('importMachines', machinesFile(owner, 302));
    const doors = (n: number): string => [n % 300, 300, 301].map((door) => newMac(owner, door)).join(';');
    return ['importPeople', peopleFile(numbers(600).map((n) => [phoneFor(n), doors(n)]))];
  },
});

export const JOBS: Job[] = [
  {
    name: 'add a door to a group of 1,000',
    limitMs: 2 * SECOND,
    async prepare(call, owner) {
      await call('importMachines', machinesFile(owner, 1));
      const MacList = [{ Mac: macOf(owner) }];
      const made = await call('createGroup', { Group: { Name: 'Tower', Permission: 3, MacList } });
      const GroupId = (JSON.parse(made) as { Group: { id: number } }).Group.id;
      for (const first of [20_000, 20_500])
        await call('addGroupMembers', {
          GroupId,
          Members: numbers(500).map((n) => ({ Phone: phoneOf(first + n) })),
        });
      return ['updateGroup', { Group: { GroupId, MacList: [...MacList, { Mac: newMac(owner, 0) }] } }];
    },
  },
  {
    name: 'import 300 machines',
    limitMs: 3 * SECOND,
    prepare: (_, owner) => Promise.resolve(['importMachines', machinesFile(owner, 300)]),
  },
  importPeople('with accounts', (n) => phoneOf(30_000 + n)),
  importPeople('without accounts', (n) => String(17_000_000_000 + n)),
];

/** The median of three runs, each by a new owner, and the slowest of another user's reads during them. */
export async function timeJob(
  target: Target,
  { database }: Store,
  job: Job,
): Promise<{ ms: number; slowestReadMs: number }> {
  const [times, reads]: [number[], number[]] = [[], []];
  for (const round of numbers(3)) {
    const owner = FIRST_OWNER + 3 * JOBS.indexOf(job) + round;
    const Token = tokenOf(owner);
    const call: Call = async (id, body) => (await target.call(id, { ...body, Token })).body;
    const [operationId, body] = await job.prepare(call, owner);
    // The preparation's pushes would be timed too.
    while (await database.row("SELECT 1 FROM outbox WHERE channel = 'push' AND state = 'pending' LIMIT 1"))
      await sleep(100);
    const running = target.call(operationId, { ...body, Token });
    const read = { Token: tokenOf(tenantOf(READER)), MacList: [{ Mac: 'All' }] };
    let answer;
    while (!(answer = await Promise.race([running, sleep(5)])))
      reads.push((await target.call('listMyPermissions', read)).ms);
    times.push(answer.ms);
  }
  return { ms: median(times), slowestReadMs: Math.max(...reads) };
}
