import { isIPv4 } from 'node:net';
import { applyDecorators, HttpCode, SetMetadata } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import ipaddr from 'ipaddr.js';
import type { Caller, GatewayCaller, Scope } from '../access/caller.js';
import type { ErrorCode } from '../generated/models.js';

/** An operation's `x-message`. */
export type SuccessMessage = 'done' | 'registered' | 'loggedIn' | 'loggedOut' | 'applied';

export interface Operation {
  id: string;
  scope: Scope | 'open' | 'gateway';
  message: SuccessMessage;
  takesPass?: true;
  refusesAccessKey?: true;
  ignoresKey?: true;
  resumes?: true;
}

/** A request, with what the guard and the error filter learn about it. */
export interface ApiRequest extends FastifyRequest {
  /** The client's address. */
  client?: string;
  hasLongBody?: boolean;
  operation?: Operation;
  caller?: Caller;
  gateway?: GatewayCaller;
  errorCode?: ErrorCode;
}

export const OPERATION = Symbol('operation');

export const Serves = (operation: Operation): MethodDecorator =>
  applyDecorators(HttpCode(200), SetMetadata(OPERATION, operation));

/** `192.0.2.1:5000` and `[2001:db8::1]:5000`, as some proxies write them. */
const WITH_PORT = /(?<=^|[,\s])(?:(\d+\.\d+\.\d+\.\d+):\d+|\[([\da-f:.]+)\](?::\d+)?)(?=$|[,\s])/gi;

export const withoutPorts = (forwardedFor: string): string => forwardedFor.replace(WITH_PORT, '$1$2');

/** A forwarded one is the sender's own text, so it counts only if it is an address. */
export function clientOf({ ip }: FastifyRequest): string {
  if (isIPv4(ip)) return ip;
  return ipaddr.isValid(ip) ? ipaddr.process(ip).toString() : 'unknown';
}

/** As limits count it: one IPv6 subscriber has a whole /64. */
export function addressOf({ client = 'unknown' }: ApiRequest): string {
  return client.includes(':') ? ipaddr.IPv6.parse(client).parts.slice(0, 4).join(':') : client;
}
