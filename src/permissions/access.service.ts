import { Injectable } from '@nestjs/common';
import { MachineViews } from '../access/machine-views.js';
import type { Answer, RevokeAccessResponse } from '../generated/models.js';
import type { RevokeAccessRequest } from '../generated/requests.js';
import type { AccessHandler } from '../generated/routes/access.js';
import type { ChangeCall } from '../http/call.js';
import { Revocations } from './revocations.js';

@Injectable()
export class AccessService implements AccessHandler {
  constructor(
    private readonly views: MachineViews,
    private readonly revocations: Revocations,
  ) {}

  revokeAccess(request: RevokeAccessRequest, call: ChangeCall): Promise<Answer<RevokeAccessResponse>> {
    return call.commit(async (tx) => {
      const { revokedAt, skipped } = await this.revocations.revoke(tx, call.caller, request);
      const now = Date.now();
      return { Revoked: revokedAt.map((own) => this.views.of(call.caller, own, now)), Skipped: skipped };
    });
  }
}
