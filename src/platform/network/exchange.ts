import { type IncomingHttpHeaders, request as httpRequest, type RequestOptions } from 'node:http';
import { request as httpsRequest } from 'node:https';
import { CONNECT_TIMEOUT } from '../values/addresses.js';

export interface HttpAnswer {
  status: number;
  headers: IncomingHttpHeaders;
  body: Buffer;
}

export type ExchangeOptions = Pick<RequestOptions, 'agent' | 'headers' | 'lookup' | 'method' | 'signal'> & {
  timeoutMs: number;
  /** The answer is cut off once it is longer than this. */
  maxBytes?: number;
};

const EACH_ADDRESS = { autoSelectFamilyAttemptTimeout: CONNECT_TIMEOUT };

export const timedOut = (): Error => Object.assign(new Error('No answer in time'), { code: 'ETIMEDOUT' });

/** One request that follows no redirect. Not `fetch`, which cannot be told which address to connect to. */
export function exchange(
  url: URL,
  { timeoutMs, maxBytes = 64 * 1024, ...options }: ExchangeOptions,
  body?: string,
): Promise<HttpAnswer> {
  return new Promise((resolve, reject) => {
    const request = (url.protocol === 'https:' ? httpsRequest : httpRequest)(
      url,
      { ...options, ...EACH_ADDRESS },
      (response) => {
        const chunks: Buffer[] = [];
        let size = 0;
        const finish = (): void => {
          resolve({
            status: response.statusCode ?? 0,
            headers: response.headers,
            body: Buffer.concat(chunks),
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
