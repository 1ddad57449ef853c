import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createInterface } from 'node:readline';
import contract from '../../src/generated/openapi.json' with { type: 'json' };
import { post } from '../../src/platform/outbox/post.js';
import { type Contract, routesOf } from '../generate/contract.js';

const PATHS = new Map(
  routesOf(contract as unknown as Contract).map(({ operationId, path }) => [operationId, path]),
);

export interface Timed {
  ms: number;
  body: string;
}

/** The built server, as a process of its own. */
export class Target {
  /** What SMS_PROVIDER=log printed, by phone. */
  readonly codes = new Map<string, string>();
  private child: ChildProcess | undefined;
  private url = '';

  constructor(readonly env: Record<string, string>) {}

  async start(): Promise<void> {
    const child = spawn(process.execPath, ['dist/cli/main.js', 'serve'], {
      env: { ...this.env, PORT: '0' },
      stdio: ['ignore', 'pipe', 'inherit'],
    });
    this.child = child;
    this.url = await new Promise((resolve, reject) => {
      child.once('exit', () => {
        reject(new Error('The server stopped'));
      });
      createInterface({ input: child.stdout }).on('line', (line) => {
        if (line.includes('"answered"')) return;
        const { url, to, code } = JSON.parse(line) as Record<string, string | undefined>;
        if (url) resolve(url);
        if (to && code) this.codes.set(to, code);
      });
    });
  }

  async stop(): Promise<void> {
    if (this.child?.kill()) await once(this.child, 'exit');
  }

  /** Linux only. */
  get peakMegabytes(): number {
    return (
      Number(/VmHWM:\s+(\d+)/.exec(readFileSync(`/proc/${String(this.child?.pid)}/status`, 'utf8'))?.[1]) /
      1024
    );
  }

  /** Throws unless it succeeds: a refusal would be quick for the wrong reason. */
  async call(operationId: string, body: object): Promise<Timed> {
    const start = performance.now();
    const answer = await post(new URL(PATHS.get(operationId) ?? '', this.url), JSON.stringify(body), {
      headers: { 'X-Latchkey-Web': '1' },
      timeoutMs: 60_000,
      maxBytes: Infinity,
    });
    if (answer.status !== 200 || answer.body.endsWith('"Applied":false}'))
      throw new Error(`${operationId}: ${answer.body}`);
    return { ms: performance.now() - start, body: answer.body };
  }
}

export const OPERATION_IDS = [...PATHS].filter(([, path]) => !path.startsWith('/health')).map(([id]) => id);

export const median = (values: number[]): number =>
  values.toSorted((a, b) => a - b)[values.length >> 1] ?? NaN;
