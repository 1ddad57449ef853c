import { type CanActivate, type ExecutionContext, Injectable } from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import { reaches } from '../access/caller.js';
import { addressOf, type ApiRequest, OPERATION, type Operation } from '../http/api-request.js';
import { Settings } from '../platform/config/settings.js';
import { refuse } from '../platform/errors/refuse.js';
import { RateCounter } from '../platform/redis/rate-counter.js';
import { Redis } from '../platform/redis/redis.js';
import { MINUTE } from '../platform/values/duration.js';
import { pause } from '../platform/values/slices.js';
import { Callers } from './callers.js';
import { GatewayCallers } from './gateways/gateway-callers.js';
import { secretOf, tokenAuthenticator } from './token.strategy.js';

/** Guards every route. One that the contract does not describe needs a session. */
@Injectable()
export class CallerGuard implements CanActivate {
  private readonly authenticate: ReturnType<typeof tokenAuthenticator>;
  private readonly openCalls: RateCounter;

  constructor(
    private readonly reflector: Reflector,
    private readonly gateways: GatewayCallers,
    callers: Callers,
    settings: Settings,
    redis: Redis,
  ) {
    this.authenticate = tokenAuthenticator(callers);
    this.openCalls = new RateCounter(redis, 'open', settings.openCallsPerMinute, MINUTE);
  }

  async canActivate(context: ExecutionContext): Promise<boolean> {
    const request = context.getArgByIndex<ApiRequest>(0);
    request.operation = this.reflector.get<Operation | undefined>(OPERATION, context.getHandler());
    await this.admit(request, request.operation?.scope ?? 'session');
    // Its fields are read next.
    if (request.hasLongBody) await pause();
    return true;
  }

  private async admit(request: ApiRequest, scope: Operation['scope']): Promise<void> {
    if (scope === 'open') {
      // The health probes are the only GETs, and a flood must not fail them.
      const wait = request.method === 'POST' ? await this.openCalls.take(addressOf(request)) : undefined;
      if (wait !== undefined) throw refuse.tooManyCalls(wait);
      return;
    }
    if (scope === 'gateway') {
      request.gateway = await this.gateways.find(secretOf(request));
      return;
    }
    request.caller = await this.authenticate(request);
    const held = request.caller.scope;
    if (held === 'pass' && !request.operation?.takesPass) throw refuse.passNotAllowed();
    if (held !== 'pass' && !reaches(held, scope)) throw refuse.keyNotAllowed();
  }
}
