import { Injectable } from '@nestjs/common';
import type { Caller } from '../../access/caller.js';
import { isManager } from '../../access/in-force.js';
import { MachineViews, recordViews } from '../../access/machine-views.js';
import { machinesOf } from '../../access/standing.js';
import { Standings } from '../../access/standings.js';
import type {
  Answer,
  CreateInvitationResponse,
  GetInvitationResponse,
  InvitationsResponse,
  MyPermissionsResponse,
} from '../../generated/models.js';
import type {
  AcceptInvitationRequest,
  CreateInvitationRequest,
  GetInvitationRequest,
  ListInvitationsRequest,
  RevokeInvitationRequest,
} from '../../generated/requests.js';
import type { InvitationsHandler } from '../../generated/routes/invitations.js';
import type { Call, ChangeCall } from '../../http/call.js';
import { Database } from '../../platform/database/database.js';
import { User } from '../../platform/database/entities/user.js';
import type { Reader } from '../../platform/database/queries.js';
import { refuse } from '../../platform/errors/refuse.js';
import { digest } from '../../platform/secrets/tokens.js';
import { Lookup } from '../../platform/values/lookup.js';
import { Admissions } from './admissions.js';
import { InvitationLists } from './invitation-lists.js';
import { InvitationMaker } from './invitation-maker.js';
import { assertOpen, type FoundInvitation, InvitationStore } from './invitation-store.js';
import { invitationView, offerView } from './invitation-views.js';
import { InvitationWatcher } from './invitation-watcher.js';
import { firstGroupsOf, listedAt } from './offers.js';

@Injectable()
export class InvitationsService implements InvitationsHandler {
  constructor(
    private readonly database: Database,
    private readonly standings: Standings,
    private readonly lists: InvitationLists,
    private readonly views: MachineViews,
    private readonly watcher: InvitationWatcher,
    private readonly store: InvitationStore,
    private readonly maker: InvitationMaker,
    private readonly admissions: Admissions,
  ) {}

  createInvitation(
    { Invitation: sent }: CreateInvitationRequest,
    call: ChangeCall,
  ): Promise<Answer<CreateInvitationResponse>> {
    return call.commit(async (tx) => {
      const { invitation, code, offers, actors } = await this.maker.make(tx, call.caller, sent);
      const group = (await firstGroupsOf(tx, [invitation.id])).get(invitation.id);
      const view = invitationView(invitation, offers, Lookup.of(machinesOf(actors)), group, Date.now());
      return { Invitation: { ...view, AcceptedBy: [], code } };
    });
  }

  listInvitations(request: ListInvitationsRequest, { caller }: Call): Promise<Answer<InvitationsResponse>> {
    return this.lists.page(caller, request);
  }

  async getInvitation({ Code }: GetInvitationRequest): Promise<Answer<GetInvitationResponse>> {
    const open = await this.store.find(this.database, { codeDigest: digest(Code) });
    assertOpen(open);
    const inviter = await this.database.orm.findOneBy(User, { id: open.invitation.creatorId });
    return { Invitation: offerView(open, inviter?.name ?? '') };
  }

  revokeInvitation({ InvitationId: id }: RevokeInvitationRequest, call: ChangeCall): Promise<void> {
    const { database } = this;
    return call.commit(
      async (tx) => {
        const found = await this.store.lock(tx, { id });
        if (!(await this.mayRevoke(tx, call.caller, found))) throw refuse.noInvitation();
        if (found.invitation.revokedAt !== null) return;
        await this.watcher.revoke({ tx, actorId: call.caller.id, now: found.now }, [found.invitation]);
      },
      async () => this.mayRevoke(database, call.caller, await this.store.find(database, { id })),
    );
  }

  acceptInvitation(
    { Code }: AcceptInvitationRequest,
    call: ChangeCall,
  ): Promise<Answer<MyPermissionsResponse>> {
    return call.commit(async (tx) => {
      const { standings, given } = await this.admissions.admit(tx, call.caller.id, Code);
      const now = Date.now();
      const records = standings.flatMap((standing) =>
        recordViews(standing, this.views.of(call.caller, standing, now), now),
      );
      return { PermissionDetail: records.filter(({ PermissionId }) => given.has(PermissionId)) };
    });
  }

  /** A manager of any one of its machines may, since it would let someone in there. */
  private async mayRevoke(
    db: Reader,
    caller: Caller,
    { invitation, offers, now }: FoundInvitation,
  ): Promise<boolean> {
    const own = await this.standings.atMachines(db, caller.id, listedAt(invitation, offers));
    return own.some((standing) => isManager(standing, now));
  }
}
