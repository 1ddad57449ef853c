// The cookie that carries a web session's token.
import { parseCookie, stringifySetCookie } from 'cookie';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { DAY, SECOND } from '../platform/values/duration.js';

export const WEB_HEADER = 'X-Latchkey-Web';

/** The longest that browsers keep one. The server decides when its session ends. */
const MAX_AGE = 400 * DAY;

export interface WebCookie {
  /** Whether the request has the header, without which there is no `token`. */
  isAllowed: boolean;
  token: string | undefined;
  set(token: string): void;
  clear(): void;
}

/** No other origin can send the header beside the cookie, since CORS allows no credentials. */
const hasWebHeader = ({ headers }: FastifyRequest): boolean => headers[WEB_HEADER.toLowerCase()] === '1';

const isSecure = ({ protocol }: FastifyRequest): boolean => /^https$/i.test(protocol);

/** The prefix keeps a neighbouring subdomain from planting a session of its own. */
const nameFor = (request: FastifyRequest): string => (isSecure(request) ? '__Host-latchkey' : 'latchkey');

export const webTokenOf = (request: FastifyRequest): string | undefined =>
  hasWebHeader(request) ? parseCookie(request.headers.cookie ?? '')[nameFor(request)] : undefined;

export function webCookieOf(reply: FastifyReply): WebCookie {
  const { request } = reply;
  const write = (value: string, maxAgeMs: number): void => {
    const cookie = { name: nameFor(request), value, path: '/', maxAge: maxAgeMs / SECOND };
    const guards = { httpOnly: true, sameSite: 'strict', secure: isSecure(request) } as const;
    reply.header('set-cookie', stringifySetCookie({ ...cookie, ...guards }));
  };
  return {
    isAllowed: hasWebHeader(request),
    token: webTokenOf(request),
    set: (token) => write(token, MAX_AGE),
    clear: () => write('', 0),
  };
}
