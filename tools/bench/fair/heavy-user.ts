import { once } from 'node:events';
import { type IncomingMessage, request } from 'node:http';
import { MAX_BODY_BYTES } from '../../../src/http/request/body.js';
import { tokenOf } from '../seed.js';
import type { Target } from '../target.js';
import type { Call } from './heavy-calls.js';
import { HEAVY_USER } from './heavy-seed.js';

const KEPT_BYTES = 64 * 1024;
/** Unknown fields, each of which the server must tell from a misspelled one. */
const PADDING = Array.from({ length: 30_000 }, (_, n) => `"pad${String(n).padStart(5, '0')}":1,`).join('');
const FIELD_BYTES = PADDING.length / 30_000;

function padded(body: object): string {
  const json = JSON.stringify({ Token: tokenOf(HEAVY_USER), ...body });
  const room = Math.max(0, MAX_BODY_BYTES - Buffer.byteLength(json));
  return `{${PADDING.slice(0, room - (room % FIELD_BYTES))}${json.slice(1)}`;
}

/** Makes the expensive calls, each with a body of the largest size. */
export class HeavyUser {
  readonly called = new Set<string>();
  slowestMs = 0;

  constructor(private readonly target: Target) {}

  readonly call: Call = async (operationId, body = {}, expected) => {
    this.called.add(operationId);
    const answer = await this.send(operationId, padded(body));
    if (answer.ErrorCode !== undefined && answer.ErrorCode !== expected)
      throw new Error(`${operationId}: ${JSON.stringify(answer)}`);
    return answer as never;
  };

  /** A long answer is dropped as it comes. Reading it here would delay the bystanders' clock. */
  private async send(operationId: string, body: string): Promise<{ ErrorCode?: string }> {
    const start = performance.now();
    const sent = request(this.target.urlOf(operationId), {
      method: 'POST',
      headers: { 'X-Latchkey-Web': '1' },
    });
    const [response] = (await once(sent.end(body), 'response')) as [IncomingMessage];
    const chunks: Buffer[] = [];
    let [size, tail] = [0, ''];
    for await (const chunk of response as AsyncIterable<Buffer>) {
      if ((size += chunk.length) <= KEPT_BYTES) chunks.push(chunk);
      tail = (tail + chunk.subarray(-20).toString()).slice(-20);
    }
    if (tail.endsWith('"Applied":false}')) throw new Error(`${operationId} was not applied`);
    if (response.statusCode === 200) this.slowestMs = Math.max(this.slowestMs, performance.now() - start);
    const isKept = size <= KEPT_BYTES && tail.endsWith('}');
    return isKept ? (JSON.parse(Buffer.concat(chunks).toString()) as object) : {};
  }
}
