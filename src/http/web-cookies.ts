import { Injectable } from '@nestjs/common';
import { parseCookie, stringifySetCookie } from 'cookie';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { SecretBox } from '../platform/secrets/secret-box.js';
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

/** Of several trusted proxies, the first is the one that the browser speaks to. */
const isSecure = ({ protocol, ips = [], headers }: FastifyRequest): boolean =>
  /^https$/i.test(protocol) ||
  (ips.length > 1 && /^https\b/i.test(headers['x-forwarded-proto']?.toString() ?? ''));

/** The cookie that carries a web session's token. */
@Injectable()
export class WebCookies {
  /** Its own for each installation, since all ports and paths of a host share their cookies. */
  private readonly name: string;

  constructor(secrets: SecretBox) {
    this.name = `latchkey-${secrets.keyedDigest('cookie').slice(0, 8)}`;
  }

  tokenOf(request: FastifyRequest): string | undefined {
    return hasWebHeader(request)
      ? parseCookie(request.headers.cookie ?? '')[this.nameFor(request)]
      : undefined;
  }

  of(reply: FastifyReply): WebCookie {
    const { request } = reply;
    const write = (value: string, maxAgeMs: number): void => {
      const cookie = { name: this.nameFor(request), value, path: '/', maxAge: maxAgeMs / SECOND };
      const guards = { httpOnly: true, sameSite: 'strict', secure: isSecure(request) } as const;
      reply.header('set-cookie', stringifySetCookie({ ...cookie, ...guards }));
    };
    return {
      isAllowed: hasWebHeader(request),
      token: this.tokenOf(request),
      set: (token) => write(token, MAX_AGE),
      clear: () => write('', 0),
    };
  }

  /** The prefix keeps a neighbouring subdomain from planting a session of its own. */
  private nameFor(request: FastifyRequest): string {
    return isSecure(request) ? `__Host-${this.name}` : this.name;
  }
}
