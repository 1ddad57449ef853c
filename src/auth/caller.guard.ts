import { type CanActivate, type ExecutionContext, Injectable } from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import { type Caller, type GatewayCaller, reaches } from '../access/caller.js';
import { addressOf, type ApiRequest, OPERATION, type Operation } from '../http/api-request.js';
import { WebCookies } from '../http/web-cookies.js';
import { Settings } from '../platform/config/settings.js';
import { refuse } from '../platform/errors/refuse.js';
import { RateCounter } from '../platform/redis/rate-counter.js';
import { Redis } from '../platform/redis/redis.js';
import { MINUTE } from '../platform/values/duration.js';
import { pause } from '../platform/values/slices.js';
import { Callers } from './callers.js';
import { assertFitsClaims } from './claims.js';
import { GatewayCallers } from './gateways/gateway-callers.js';
import { type Authenticate, gatewayAuthenticator, userAuthenticator } from './strategies.js';

/** Guards every route. One that the contract does not describe needs a session. */
@Injectable()
export class CallerGuard implements CanActivate {
  private readonly findUser: Authenticate<Caller>;
  private readonly findGateway: Authenticate<GatewayCaller>;
  private readonly openCalls: RateCounter;

  constructor(
    private readonly reflector: Reflector,
    gateways: GatewayCallers,
    callers: Callers,
    cookies: WebCookies,
    settings: Settings,
    redis: Redis,
  ) {
    this.findUser = userAuthenticator(callers, cookies);
    this.findGateway = gatewayAuthenticator(gateways);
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
      request.gateway = await this.findGateway(request);
      return;
    }
    const caller = await this.findUser(request);
    assertFitsClaims(caller, request.body);
    request.caller = caller;
    const held = caller.scope;
    if (held === 'pass' && !request.operation?.takesPass) throw refuse.passNotAllowed();
    if (held !== 'pass' && !reaches(held, scope)) throw refuse.keyNotAllowed();
    if (held === 'access' && request.operation?.refusesAccessKey) throw refuse.accessKeyNotAllowed();
  }
}
