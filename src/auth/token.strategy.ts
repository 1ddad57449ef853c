import type { FastifyRequest } from 'fastify';
import passport from 'passport';
import { Strategy } from 'passport-custom';
import type { Caller } from '../access/caller.js';
import { isJsonObject, type JsonObject } from '../http/request/body.js';
import { spellings } from '../http/request/spellings.js';
import { canonicalPhone } from '../platform/values/phone.js';
import type { Callers } from './callers.js';

type Done = (error: Error | null, caller?: Caller | false) => void;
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

async function findCaller(callers: Callers, request: FastifyRequest): Promise<Caller | false> {
  const body = isJsonObject(request.body) ? request.body : {};
  const secret = /^Bearer +(\S+)$/i.exec(request.headers.authorization ?? '')?.[1] ?? body.Token;
  const caller = typeof secret === 'string' && secret !== '' ? await callers.find(secret) : undefined;
  return caller !== undefined && fitsClaims(caller, body) && caller;
}

/** Reads the token from `Authorization: Bearer`, or else from the body. */
export function tokenAuthenticator(callers: Callers): (request: FastifyRequest) => Promise<Caller | false> {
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
      const done: Done = (error, caller = false) => {
        if (error) reject(error);
        else resolve(caller);
      };
      (authenticator.authenticate('token', { session: false }, done) as Middleware)(request, undefined, done);
    });
}
