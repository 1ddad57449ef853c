import { Injectable } from '@nestjs/common';
import { assertWellFormed, findAccount, identityOf } from '../../access/identity.js';
import type { SendCodeRequest } from '../../generated/requests.js';
import type { CodesHandler } from '../../generated/routes/codes.js';
import type { OpenCall } from '../../http/call.js';
import { Settings } from '../../platform/config/settings.js';
import { Database } from '../../platform/database/database.js';
import { refuse } from '../../platform/errors/refuse.js';
import { Outbox } from '../../platform/outbox/outbox.js';
import { SecretBox } from '../../platform/secrets/secret-box.js';
import { bareEmail } from '../../platform/values/email.js';
import { sealCodeMessage } from './code-message.js';
import { Codes, missingSetting } from './codes.js';

@Injectable()
export class CodesService implements CodesHandler {
  constructor(
    private readonly settings: Settings,
    private readonly database: Database,
    private readonly secrets: SecretBox,
    private readonly codes: Codes,
    private readonly outbox: Outbox,
  ) {}

  async sendCode(request: SendCodeRequest, { language }: OpenCall): Promise<void> {
    if (request.Purpose === 'register' && this.settings.registration === 'closed')
      throw refuse.registrationClosed();
    const identity = identityOf(request);
    assertWellFormed(identity);
    const channel = identity.kind === 'phone' ? 'sms' : 'email';
    const missing = missingSetting(this.settings, identity);
    if (missing) throw refuse.codesNotConfigured(missing);
    await this.database.write(async (tx) => {
      // Issued even when nothing is sent, so the limits do not tell who has an account.
      const { id, code, expiresAt } = await this.codes.issue(tx, identity, request.Purpose);
      const account = await findAccount(tx, identity);
      if (request.Purpose === 'reset' && !account) return;
      const payload = sealCodeMessage(this.secrets, {
        // The code holds for the address without invisible marks, so only that one may get it.
        to: bareEmail(account?.[identity.kind] ?? identity.text),
        code,
        language,
      });
      await this.outbox.add(tx, {
        channel,
        lane: `code:${id}`,
        payload,
        expiresAt,
        aboutUserId: account?.id,
      });
    });
  }
}
