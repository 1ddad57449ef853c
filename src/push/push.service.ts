import { Injectable } from '@nestjs/common';
import type { Answer, MessagesResponse } from '../generated/models.js';
import type { ListMessagesRequest, SetPushTokenRequest } from '../generated/requests.js';
import type { PushHandler } from '../generated/routes/push.js';
import type { Call, ChangeCall } from '../http/call.js';
import { Database } from '../platform/database/database.js';
import { Credential } from '../platform/database/entities/credential.js';
import type { OutboxMessage } from '../platform/database/entities/outbox-message.js';
import { newestPage, pageAfter } from '../platform/database/paging.js';
import { refuse } from '../platform/errors/refuse.js';
import { RETENTION } from '../platform/outbox/outbox.js';
import { isoTime } from '../platform/values/format-time.js';
import { Phones } from './phones.js';
import { readStoredPayload } from './stored-payload.js';

const OF_LIVE_MACHINE =
  'NOT EXISTS (SELECT 1 FROM machines m WHERE m.id = outbox.machineId AND m.deletedAt IS NOT NULL)';
/** A push with a token of its own is a `re-loggin`, which would log out the phone that reads it. */
const FOR_CURRENT_PHONE = 'pushToken IS NULL';
const COLUMNS = 'id, createdAt, payload';

@Injectable()
export class PushService implements PushHandler {
  constructor(
    private readonly database: Database,
    private readonly phones: Phones,
  ) {}

  setPushToken({ PushToken, PushProvider }: SetPushTokenRequest, call: ChangeCall): Promise<void> {
    if (call.caller.kind !== 'phone') return Promise.reject(refuse.phoneSessionNeeded());
    return call.commit(async (tx) => {
      const userId = call.caller.id;
      const pushProvider =
        PushProvider ?? (await tx.orm.findOneBy(Credential, { userId }))?.pushProvider ?? 'getui';
      this.phones.assertSetUp(pushProvider);
      await this.phones.register(tx, { userId, pushProvider, pushToken: PushToken });
    });
  }

  async listMessages(request: ListMessagesRequest, { caller }: Call): Promise<Answer<MessagesResponse>> {
    const source = {
      index: 'outbox_user',
      where: `userId = ? AND createdAt > ? AND ${FOR_CURRENT_PHONE} AND ${OF_LIVE_MACHINE}`,
      parameters: [caller.id, Date.now() - RETENTION],
    };
    const { rows, NextCursor } = await (request.AfterId === undefined
      ? newestPage<OutboxMessage>(this.database, 'outbox', COLUMNS, [source], request)
      : pageAfter<OutboxMessage>(this.database, 'outbox', COLUMNS, source, request.AfterId, request));
    const Messages = rows.map(({ id, createdAt, payload }) => ({
      id,
      createdAt: isoTime(createdAt),
      payload: readStoredPayload(payload),
    }));
    return { Messages, NextCursor };
  }
}
