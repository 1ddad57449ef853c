import { type IncomingHttpHeaders, request as httpRequest, type RequestOptions } from 'node:http';
import { request as httpsRequest } from 'node:https';
import { CONNECT_TIMEOUT } from '../values/addresses.js';
import { DAY, SECOND } from '../values/duration.js';

export interface PostAnswer {
  status: number;
  headers: IncomingHttpHeaders;
  body: string;
}

type PostOptions = Pick<RequestOptions, 'agent' | 'headers' | 'lookup'> & {
  timeoutMs: number;
  /** The answer is cut off after this. */
  maxBytes?: number;
};

const EACH_ADDRESS = { autoSelectFamilyAttemptTimeout: CONNECT_TIMEOUT };

export const timedOut = (): Error => Object.assign(new Error('No answer in time'), { code: 'ETIMEDOUT' });

/** One POST that follows no redirect. Not `fetch`, which cannot be told which address to connect to. */
export function post(
  url: URL,
  body: string,
  { timeoutMs, maxBytes = 64 * 1024, ...options }: PostOptions,
): Promise<PostAnswer> {
  return new Promise((resolve, reject) => {
    const request = (url.protocol === 'https:' ? httpsRequest : httpRequest)(
      url,
      { ...options, ...EACH_ADDRESS, method: 'POST' },
      (response) => {
        const chunks: Buffer[] = [];
        let size = 0;
        const finish = (): void => {
          resolve({
            status: response.statusCode ?? 0,
            headers: response.headers,
            body: Buffer.concat(chunks).toString(),
          });
        };
        response
          .on('end', finish)
          .on('error', reject)
          .on('data', (chunk: Buffer) => {
            chunks.push(chunk);
            size += chunk.length;
            if (size <= maxBytes) return;
            finish();
            request.destroy();
          });
      },
    );
    const timer = setTimeout(() => request.destroy(timedOut()), timeoutMs);
    request
      .on('close', () => {
        clearTimeout(timer);
      })
      .on('error', reject)
      .end(body);
  });
}

/** The fields of a JSON object, or none if the text is anything else. */
export function jsonFields<Fields>(text: string): Partial<Fields> {
  try {
    return { ...(JSON.parse(text) as Partial<Fields>) };
  } catch {
    return {};
  }
}

/** What a `Retry-After` header asks for, up to a day. */
export function askedWait(retryAfter: string | undefined, now: number): number {
  if (retryAfter === undefined) return 0;
  const ms = /^\d+$/.test(retryAfter) ? Number(retryAfter) * SECOND : Date.parse(retryAfter) - now;
  return Math.min(ms || 0, DAY);
}
