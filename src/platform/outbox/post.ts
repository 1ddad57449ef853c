import type { IncomingHttpHeaders } from 'node:http';
import { exchange, type ExchangeOptions } from '../network/exchange.js';
import { DAY, SECOND } from '../values/duration.js';

export interface PostAnswer {
  status: number;
  headers: IncomingHttpHeaders;
  body: string;
}

/** One POST that follows no redirect. */
export async function post(url: URL, body: string, options: ExchangeOptions): Promise<PostAnswer> {
  const answer = await exchange(url, { ...options, method: 'POST' }, body);
  return { ...answer, body: answer.body.toString() };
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
