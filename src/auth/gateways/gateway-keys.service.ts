import { Injectable } from '@nestjs/common';
import { logAccountEvent } from '../../access/account-log.js';
import type { AddGatewayResponse, Answer } from '../../generated/models.js';
import type { AddGatewayRequest } from '../../generated/requests.js';
import type { GatewayKeysHandler } from '../../generated/routes/gatewayKeys.js';
import type { ChangeCall } from '../../http/call.js';
import { lockGateways, lockOwnGateway } from '../../machines/devices/device-rows.js';
import { GatewaySignals } from '../../machines/devices/gateway-signals.js';
import { gatewayStates } from '../../machines/devices/gateway-views.js';
import { GatewayHeartbeat } from '../../platform/database/entities/gateway-heartbeat.js';
import { Gateway } from '../../platform/database/entities/gateway.js';
import type { Transaction } from '../../platform/database/queries.js';
import { refuse } from '../../platform/errors/refuse.js';
import { digest, GATEWAY_KEY_PREFIX, randomHex } from '../../platform/secrets/tokens.js';
import { Lookup } from '../../platform/values/lookup.js';
import { Notices } from '../../push/notices/notices.js';
import { Passwords } from '../passwords.js';

const MAX_GATEWAYS = 20;

async function create(
  tx: Transaction,
  ownerId: number,
  name: string | undefined,
  keyDigest: string,
): Promise<number> {
  if (name === undefined) throw refuse.missing('Name');
  if ((await lockGateways(tx, ownerId)).length >= MAX_GATEWAYS) throw refuse.tooManyGateways(MAX_GATEWAYS);
  const gatewayId = await tx.insert(Gateway, {
    ownerId,
    name,
    keyDigest,
    revision: 0,
    createdAt: Date.now(),
  });
  await tx.insert(GatewayHeartbeat, { gatewayId, lastSeenAt: null });
  return gatewayId;
}

@Injectable()
export class GatewayKeysService implements GatewayKeysHandler {
  constructor(
    private readonly passwords: Passwords,
    private readonly signals: GatewaySignals,
    private readonly notices: Notices,
  ) {}

  async addGateway(
    { Password, Name, GatewayId }: AddGatewayRequest,
    call: ChangeCall,
  ): Promise<Answer<AddGatewayResponse>> {
    const ownerId = call.caller.id;
    await this.passwords.confirm(call, Password);
    const key = GATEWAY_KEY_PREFIX + randomHex(32);
    return call.commit(async (tx) => {
      const id = GatewayId ?? (await create(tx, ownerId, Name, digest(key)));
      if (GatewayId !== undefined) {
        const { name } = await lockOwnGateway(tx, ownerId, id);
        await tx.orm.update(Gateway, { id }, { name: Name ?? name, keyDigest: digest(key) });
        await this.signals.announce(tx, id);
      }
      const gateway = Lookup.of(await gatewayStates(tx, ownerId, Date.now())).get(id);
      await logAccountEvent(tx, ownerId, 'gateway_key.created', call.source, gateway.name);
      await this.notices.alert(tx, ownerId, 'gatewayKeyCreated', { detail: gateway.name });
      return { Gateway: { ...gateway, key } };
    });
  }
}
