import { randomBytes } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import type { FindOptionsWhere } from 'typeorm';
import type { Caller } from '../../access/caller.js';
import { contextOf } from '../../access/changes/context.js';
import { invitationState, InvitationWatch } from '../../access/changes/invitation-watch.js';
import { Journal } from '../../access/changes/journal.js';
import { assertMayInvite } from '../../access/grant-rules.js';
import { isManager } from '../../access/in-force.js';
import { machineIds, MachineLists } from '../../access/machine-lists.js';
import { MachineViews, recordViews } from '../../access/machine-views.js';
import { openTerms, type Standing } from '../../access/standing.js';
import { Standings } from '../../access/standings.js';
import { readTerms } from '../../access/terms.js';
import type {
  Answer,
  CreateInvitationResponse,
  InvitationsResponse,
  MyPermissionsResponse,
} from '../../generated/models.js';
import type {
  AcceptInvitationRequest,
  CreateInvitationRequest,
  MachinesPageRequest,
  RevokeInvitationRequest,
} from '../../generated/requests.js';
import type { InvitationsHandler } from '../../generated/routes/invitations.js';
import type { Call, ChangeCall } from '../../http/call.js';
import { Database } from '../../platform/database/database.js';
import { Invitation } from '../../platform/database/entities/invitation.js';
import { newestPage } from '../../platform/database/paging.js';
import type { Transaction } from '../../platform/database/session.js';
import { refuse } from '../../platform/errors/refuse.js';
import { digest } from '../../platform/secrets/tokens.js';
import { DAY } from '../../platform/values/duration.js';
import { Lookup } from '../../platform/values/lookup.js';
import { instantOf } from '../../platform/values/parse-time.js';
import { Admissions } from './admissions.js';
import { invitationView } from './invitation-views.js';

const DEFAULT_LIFETIME = 7 * DAY;

@Injectable()
export class InvitationsService implements InvitationsHandler {
  constructor(
    private readonly database: Database,
    private readonly standings: Standings,
    private readonly lists: MachineLists,
    private readonly views: MachineViews,
    private readonly journal: Journal,
    private readonly watch: InvitationWatch,
    private readonly admissions: Admissions,
  ) {}

  createInvitation(
    { Invitation: sent }: CreateInvitationRequest,
    call: ChangeCall,
  ): Promise<Answer<CreateInvitationResponse>> {
    return call.commit(async (tx) => {
      const creator = await this.lists.lockManaged(tx, call.caller, sent.Mac);
      const context = contextOf(tx, creator);
      const { machine, now } = context;
      const terms = readTerms(sent, openTerms(sent.Permission), machine.timeZone, 'Invitation');
      const expiresAt = sent.ExpiresAt ? instantOf(sent.ExpiresAt, machine.timeZone) : now + DEFAULT_LIFETIME;
      if (expiresAt <= now) throw refuse.invalid('Invitation.ExpiresAt', 'notFuture');
      assertMayInvite(creator, terms, now);

      const code = randomBytes(24).toString('base64url');
      const life = {
        maxAccepts: sent.MaxAccepts,
        accepts: 0,
        registrations: 0,
        createdAt: now,
        expiresAt,
        revokedAt: null,
      };
      const row = {
        ...terms,
        ...life,
        machineId: machine.id,
        creatorId: creator.userId,
        codeDigest: digest(code),
      };
      const invitation = { ...row, id: await tx.insert(Invitation, row) };
      await this.journal.record(context, 'invitation.created', { after: invitationState(invitation) });
      return { Invitation: { ...invitationView(invitation, machine), code } };
    });
  }

  async listInvitations(
    request: MachinesPageRequest,
    { caller }: Call,
  ): Promise<Answer<InvitationsResponse>> {
    const managed = await this.lists.managed(caller, request.MacList, Date.now());
    const source = {
      index: 'invitations_machine',
      where: 'machineId IN (?)',
      parameters: [machineIds(managed)],
    };
    const { rows, NextCursor } = await newestPage<Invitation>(
      this.database,
      'invitations',
      '*',
      [source],
      request,
    );
    const machines = Lookup.of(managed.map(({ machine }) => machine));
    return {
      Invitations: rows.map((invitation) => invitationView(invitation, machines.get(invitation.machineId))),
      NextCursor,
    };
  }

  revokeInvitation({ InvitationId: id }: RevokeInvitationRequest, call: ChangeCall): Promise<void> {
    return call.commit(async (tx) => {
      const { invitation, standing } = await this.lock(tx, call.caller, { id });
      const context = contextOf(tx, standing);
      if (!isManager(standing, context.now)) throw refuse.noInvitation();
      if (invitation.revokedAt === null) await this.watch.revoke(context, invitation);
    });
  }

  acceptInvitation(
    { Code }: AcceptInvitationRequest,
    call: ChangeCall,
  ): Promise<Answer<MyPermissionsResponse>> {
    return call.commit(async (tx) => {
      const { invitation, standing: guest } = await this.lock(tx, call.caller, { codeDigest: digest(Code) });
      const { id, standing } = await this.admissions.admit(tx, guest, invitation);
      const now = Date.now();
      const records = recordViews(standing, this.views.of(call.caller, standing, now), now);
      return { PermissionDetail: records.filter(({ PermissionId }) => PermissionId === id) };
    });
  }

  /** The invitation as it is once its machine is locked, and the caller's standing there. */
  private async lock(
    tx: Transaction,
    caller: Caller,
    where: FindOptionsWhere<Invitation>,
  ): Promise<{ invitation: Invitation; standing: Standing }> {
    const found = await tx.orm.findOneBy(Invitation, where);
    const [standing] = found ? await this.standings.lock(tx, caller.id, [found.machineId]) : [];
    const invitation = standing && (await tx.orm.findOneBy(Invitation, where));
    if (!standing || !invitation) throw refuse.noInvitation();
    return { invitation, standing };
  }
}
