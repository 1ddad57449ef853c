import type { FastifyRequest } from 'fastify';
import passport from 'passport';
import { Strategy } from 'passport-custom';
import type { Caller } from '../access/caller.js';
import { isJsonObject, type JsonObject } from '../http/request/body.js';
import { spellings } from '../http/request/spellings.js';
import { refuse } from '../platform/errors/refuse.js';
import { canonicalPhone } from '../platform/values/phone.js';
import type { Callers } from './callers.js';

type Done = (error: Error | null, caller?: Caller) => void;
type Middleware = (request: FastifyRequest, response: undefined, next: Done) => void;

const isSent = (value: unknown): boolean => value !== undefined && value !== null && value !== '';

function reads(reader: (sent: unknown) => unknown, sent: unknown, expected: unknown): boolean {
  try {
    return isSent(sent) && reader(sent) === expected;
  } catch {
    return false;
  }
}

/** If `UserId` or `Phone` is sent, one of them must be the caller's. */
const fitsClaims = ({ id, phone }: Caller, { UserId, Phone }: JsonObject): boolean =>
  (!isSent(UserId) && !isSent(Phone)) ||
  UserId === id ||
  reads(spellings.integer, UserId, id) ||
  reads((sent) => canonicalPhone(spellings.phone(sent) ?? ''), Phone, phone && canonicalPhone(phone));

function lookUp(callers: Callers, request: FastifyRequest, secret: unknown): Promise<Caller | undefined> {
  if (isSent(secret)) return typeof secret === 'string' ? callers.find(secret) : Promise.resolve(undefined);
  return callers.findByCookie(request);
}

const bodyOf = ({ body }: FastifyRequest): JsonObject => (isJsonObject(body) ? body : {});

/** The token or key that was sent, from `Authorization: Bearer` or else from the body. */
export const secretOf = (request: FastifyRequest): unknown =>
  /^Bearer +(\S+)$/i.exec(request.headers.authorization ?? '')?.[1] ?? bodyOf(request).Token;

async function findCaller(callers: Callers, request: FastifyRequest): Promise<Caller> {
  const body = bodyOf(request);
  const secret = secretOf(request);
  const caller = await lookUp(callers, request, secret);
  if (!caller) {
    const wasReplaced = typeof secret === 'string' && (await callers.wasReplaced(secret));
    throw wasReplaced ? refuse.replacedToken() : refuse.badToken();
  }
  if (!fitsClaims(caller, body)) throw refuse.notTheCaller(isSent(body.Phone) ? 'Phone' : 'UserId');
  return caller;
}

/** Reads the token from `Authorization: Bearer`, or else from the body, or else from the cookie. */
export function tokenAuthenticator(callers: Callers): (request: FastifyRequest) => Promise<Caller> {
  const authenticator = new passport.Passport();
  authenticator.use(
    'token',
    new Strategy((request: unknown, done: Done) => {
      findCaller(callers, request as FastifyRequest).then((caller) => {
        done(null, caller);
      }, done);
    }),
  );
  return (request) =>
    new Promise((resolve, reject) => {
      const done: Done = (error, caller) => {
        if (caller) resolve(caller);
        else reject(error ?? refuse.badToken());
      };
      (authenticator.authenticate('token', { session: false }, done) as Middleware)(request, undefined, done);
    });
}
