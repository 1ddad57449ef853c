import { Injectable } from '@nestjs/common';
import { logAccountEvent } from '../../access/account-log.js';
import type * as models from '../../generated/models.js';
import type { CallerRequest, CreateApiKeyRequest, RevokeApiKeyRequest } from '../../generated/requests.js';
import type { KeysHandler } from '../../generated/routes/keys.js';
import type { Call, ChangeCall } from '../../http/call.js';
import { Settings } from '../../platform/config/settings.js';
import { Database } from '../../platform/database/database.js';
import { ApiKey } from '../../platform/database/entities/api-key.js';
import { refuse } from '../../platform/errors/refuse.js';
import { API_KEY_PREFIX, digest, randomHex } from '../../platform/secrets/tokens.js';
import { isoBound, isoTime } from '../../platform/values/format-time.js';
import { instantOf } from '../../platform/values/parse-time.js';
import { Notices } from '../../push/notices/notices.js';
import { Passwords } from '../passwords.js';

const keyView = ({ id, name, scope, createdAt, expiresAt, lastUsedAt }: ApiKey): models.ApiKey => ({
  id,
  name,
  scope,
  createdAt: isoTime(createdAt),
  expiresAt: isoBound(expiresAt),
  lastUsedAt: isoBound(lastUsedAt),
});

@Injectable()
export class KeysService implements KeysHandler {
  constructor(
    private readonly settings: Settings,
    private readonly database: Database,
    private readonly passwords: Passwords,
    private readonly notices: Notices,
  ) {}

  async createApiKey(
    request: CreateApiKeyRequest,
    call: ChangeCall,
  ): Promise<models.Answer<models.CreateApiKeyResponse>> {
    const createdAt = Date.now();
    const expiresAt = request.ExpiresAt ? instantOf(request.ExpiresAt, this.settings.timeZone) : null;
    if (expiresAt !== null && expiresAt <= createdAt) throw refuse.invalid('ExpiresAt', 'notFuture');
    await this.passwords.confirm(call, request.Password);
    const key = API_KEY_PREFIX + randomHex(32);
    const row = {
      userId: call.caller.id,
      name: request.Name,
      scope: request.Scope,
      digest: digest(key),
      createdAt,
      expiresAt,
      lastUsedAt: null,
    };
    return call.commit(async (tx) => {
      const id = await tx.insert(ApiKey, row);
      await logAccountEvent(tx, row.userId, 'key.created', call.source, row.name);
      await this.notices.alert(tx, row.userId, 'keyCreated', { detail: row.name });
      return { ApiKey: { ...keyView({ ...row, id }), key } };
    });
  }

  async listApiKeys(_: CallerRequest, { caller }: Call): Promise<models.Answer<models.ApiKeysResponse>> {
    const keys = await this.database.orm.find(ApiKey, { where: { userId: caller.id }, order: { id: 'ASC' } });
    return { ApiKeys: keys.map(keyView) };
  }

  revokeApiKey({ ApiKeyId }: RevokeApiKeyRequest, call: ChangeCall): Promise<void> {
    return call.commit(async (tx) => {
      const key = await tx.orm.findOneBy(ApiKey, { id: ApiKeyId, userId: call.caller.id });
      if (!key) throw refuse.noApiKey(ApiKeyId);
      await tx.orm.delete(ApiKey, { id: key.id });
      await logAccountEvent(tx, key.userId, 'key.revoked', call.source, key.name);
    });
  }
}
