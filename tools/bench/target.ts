import contract from '../../src/generated/openapi.json' with { type: 'json' };
import { post } from '../../src/platform/outbox/post.js';
import { type Contract, routesOf } from '../generate/contract.js';
import { BuiltServer } from '../local/built-server.js';
import { cpuMs, megabytesOf } from './processes.js';
import { sdkRequest } from './sdk-request.js';

const PATHS = new Map(
  routesOf(contract as unknown as Contract).map(({ operationId, path }) => [operationId, path]),
);

export interface Timed {
  ms: number;
  body: string;
}

/** The server that is measured. */
export class Target extends BuiltServer {
  get peakMegabytes(): number {
    return megabytesOf(this.child, 'VmHWM');
  }

  get megabytes(): number {
    return megabytesOf(this.child, 'VmRSS');
  }

  get cpuMs(): number {
    return cpuMs(this.child);
  }

  urlOf(operationId: string): URL {
    return new URL(PATHS.get(operationId) ?? '', this.url);
  }

  /** Calls as the SDK does. Throws unless it succeeds: a refusal would be quick for the wrong reason. */
  async call(operationId: string, body: object): Promise<Timed> {
    const sent = await sdkRequest(operationId, { ...body }, { 'X-Latchkey-Web': '1' });
    const start = performance.now();
    const answer = await post(this.urlOf(operationId), sent.body, {
      headers: sent.headers,
      timeoutMs: 120_000,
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
