// One passport strategy for each kind of credential. A secret's prefix says whose it is, so a request costs one lookup.
import type { FastifyRequest } from 'fastify';
import passport from 'passport';
import { Strategy } from 'passport-custom';
import type { Caller, GatewayCaller } from '../access/caller.js';
import { isJsonObject } from '../http/request/body.js';
import type { WebCookies } from '../http/web-cookies.js';
import { refuse } from '../platform/errors/refuse.js';
import { API_KEY_PREFIX, PASS_CODE_PREFIX } from '../platform/secrets/tokens.js';
import type { Callers } from './callers.js';
import { isSent } from './claims.js';
import type { GatewayCallers } from './gateways/gateway-callers.js';

type Done<Found> = (error: unknown, found?: Found | false) => void;
type Middleware = (request: FastifyRequest, response: undefined, next: (error: unknown) => void) => void;

/** Undefined leaves the request to the next strategy. A credential of this kind that is wrong is refused. */
type Verify<Found> = (request: FastifyRequest) => Promise<Found> | undefined;

export type Authenticate<Found> = (request: FastifyRequest) => Promise<Found>;

/** From `Authorization: Bearer`, or else from the body. */
const secretOf = ({ headers, body }: FastifyRequest): unknown =>
  /^Bearer +(\S+)$/i.exec(headers.authorization ?? '')?.[1] ?? (isJsonObject(body) ? body.Token : undefined);

const withPrefix =
  <Found>(prefix: string, find: (secret: string) => Promise<Found>): Verify<Found> =>
  (request) => {
    const secret = secretOf(request);
    return typeof secret === 'string' && secret !== '' && secret.startsWith(prefix)
      ? find(secret)
      : undefined;
  };

/** Tries the strategies in their order. `unclaimed` gives the refusal for a request that none of them takes. */
function authenticator<Found>(
  strategies: Record<string, Verify<Found>>,
  unclaimed: (request: FastifyRequest) => Error,
): Authenticate<Found> {
  const instance = new passport.Passport();
  for (const [name, verify] of Object.entries(strategies)) {
    const strategy = new Strategy((request: unknown, done: Done<Found>) => {
      const finding = verify(request as FastifyRequest);
      if (finding) finding.then((found) => done(null, found), done);
      else done(null, false);
    });
    instance.use(name, strategy);
  }
  const names = Object.keys(strategies);
  return (request) =>
    new Promise((resolve, reject) => {
      const done: Done<Found> = (error, found) => {
        if (found) resolve(found);
        else reject(error instanceof Error ? error : unclaimed(request));
      };
      (instance.authenticate(names, { session: false }, done) as Middleware)(request, undefined, done);
    });
}

async function orRefuse(finding: Promise<Caller | undefined>): Promise<Caller> {
  const caller = await finding;
  if (!caller) throw refuse.badToken();
  return caller;
}

export const userAuthenticator = (callers: Callers, cookies: WebCookies): Authenticate<Caller> =>
  authenticator<Caller>(
    {
      'api key': withPrefix(API_KEY_PREFIX, (key) => orRefuse(callers.findByKey(key))),
      pass: withPrefix(PASS_CODE_PREFIX, (code) => orRefuse(callers.findByPassCode(code))),
      // The 2016 apps' tokens have no prefix, so this one takes whatever is left.
      token: withPrefix('', async (token) => {
        const caller = await callers.findByPhoneToken(token);
        if (caller) return caller;
        throw (await callers.wasReplaced(token)) ? refuse.replacedToken() : refuse.badToken();
      }),
      cookie: (request) => {
        const token = isSent(secretOf(request)) ? undefined : cookies.tokenOf(request);
        return token ? orRefuse(callers.findByWebToken(token)) : undefined;
      },
    },
    (request) => (isSent(secretOf(request)) ? refuse.badToken() : refuse.noToken()),
  );

export const gatewayAuthenticator = (gateways: GatewayCallers): Authenticate<GatewayCaller> =>
  authenticator({ 'gateway key': withPrefix('', (key) => gateways.find(key)) }, refuse.badGatewayKey);
