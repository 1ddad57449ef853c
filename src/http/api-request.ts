import { applyDecorators, HttpCode, SetMetadata } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import ipaddr from 'ipaddr.js';
import type { Caller, Scope } from '../access/caller.js';
import type { ErrorCode } from '../generated/models.js';

/** An operation's `x-message`. */
export type SuccessMessage = 'done' | 'registered' | 'loggedIn' | 'loggedOut' | 'applied';

export interface Operation {
  id: string;
  scope: Scope | 'open';
  message: SuccessMessage;
}

/** A request, with what the guard and the error filter learn about it. */
export interface ApiRequest extends FastifyRequest {
  operation?: Operation;
  caller?: Caller;
  errorCode?: ErrorCode;
}

export const OPERATION = Symbol('operation');

export const Serves = (operation: Operation): MethodDecorator =>
  applyDecorators(HttpCode(200), SetMetadata(OPERATION, operation));

/** One IPv6 subscriber has a whole /64, so that counts as one address. */
export function addressOf({ ip }: FastifyRequest): string {
  if (!ipaddr.isValid(ip)) return 'unknown';
  const address = ipaddr.process(ip);
  return address instanceof ipaddr.IPv6 ? address.parts.slice(0, 4).join(':') : address.toString();
}
