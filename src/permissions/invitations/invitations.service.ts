import { Injectable } from '@nestjs/common';
import { contextOf } from '../../access/changes/context.js';
import { InvitationWatch } from '../../access/changes/invitation-watch.js';
import { isManager } from '../../access/in-force.js';
import { machineIds, MachineLists } from '../../access/machine-lists.js';
import { MachineViews, recordViews } from '../../access/machine-views.js';
import { idsWithPartsAt, offersOf } from '../../access/offers.js';
import type { LiveMachine, Standing } from '../../access/standing.js';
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
  MachinesPageRequest,
  PageRequest,
  RevokeInvitationRequest,
} from '../../generated/requests.js';
import type { InvitationsHandler } from '../../generated/routes/invitations.js';
import type { Call, ChangeCall } from '../../http/call.js';
import { Database } from '../../platform/database/database.js';
import { Invitation } from '../../platform/database/entities/invitation.js';
import { User } from '../../platform/database/entities/user.js';
import { newestPage, type Page, pageOf } from '../../platform/database/paging.js';
import { refuse } from '../../platform/errors/refuse.js';
import { digest } from '../../platform/secrets/tokens.js';
import { Lookup } from '../../platform/values/lookup.js';
import { flatMapInSlices, inSlices } from '../../platform/values/slices.js';
import type { Instant } from '../../platform/values/time-zone.js';
import { Admissions } from './admissions.js';
import { InvitationMaker } from './invitation-maker.js';
import { assertHolds, InvitationStore } from './invitation-store.js';
import { invitationView, offerView } from './invitation-views.js';

const machinesOf = (standings: Standing[]): Lookup<LiveMachine> =>
  Lookup.of(standings.map(({ machine }) => machine));

@Injectable()
export class InvitationsService implements InvitationsHandler {
  constructor(
    private readonly database: Database,
    private readonly standings: Standings,
    private readonly lists: MachineLists,
    private readonly views: MachineViews,
    private readonly watch: InvitationWatch,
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
      return { Invitation: { ...invitationView(invitation, offers, machinesOf(actors)), code } };
    });
  }

  async listInvitations(
    request: MachinesPageRequest,
    { caller }: Call,
  ): Promise<Answer<InvitationsResponse>> {
    const { database } = this;
    const now = Date.now();
    const managed = await this.lists.managed(caller, request.MacList, now);
    const { rows, NextCursor } = await this.page(machineIds(managed), request, now);
    const offers = await offersOf(database, rows, now);
    const otherIds = new Set<number>();
    await inSlices(rows, ({ id }) => {
      for (const { machineId } of offers.get(id)) otherIds.add(machineId);
    });
    for (const id of machineIds(managed)) otherIds.delete(id);
    const others =
      otherIds.size === 0 ? [] : await this.standings.atMachines(database, caller.id, [...otherIds]);
    const machines = machinesOf([...managed, ...others]);
    const Invitations = await flatMapInSlices(rows, (invitation) => {
      const offered = offers.get(invitation.id);
      return offered.length > 0 ? [invitationView(invitation, offered, machines)] : [];
    });
    return { Invitations, NextCursor };
  }

  async getInvitation({ Code }: GetInvitationRequest): Promise<Answer<GetInvitationResponse>> {
    const open = await this.store.find(this.database, { codeDigest: digest(Code) });
    await assertHolds(open);
    const inviter = await this.database.orm.findOneBy(User, { id: open.invitation.creatorId });
    return { Invitation: offerView(open, inviter?.name ?? '') };
  }

  /** A manager of any one of its machines may, since it would let someone in there. */
  revokeInvitation({ InvitationId: id }: RevokeInvitationRequest, call: ChangeCall): Promise<void> {
    return call.commit(
      async (tx) => {
        const { invitation, offers, creators, now } = await this.store.lock(tx, { id });
        const own = await this.standings.atMachines(tx, call.caller.id, machineIds(creators));
        if (!own.some((standing) => isManager(standing, now))) throw refuse.noInvitation();
        if (invitation.revokedAt !== null) return;
        await inSlices(own, (standing) => {
          const there = offers.filter(({ machineId }) => machineId === standing.machine.id);
          return this.watch.revoke(
            contextOf(tx, standing),
            there.map((offer) => ({ invitation, offer })),
          );
        });
      },
      async () => {
        const { creators, now } = await this.store.find(this.database, { id });
        const own = await this.standings.atMachines(this.database, call.caller.id, machineIds(creators));
        return own.some((standing) => isManager(standing, now));
      },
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

  private async page(ids: number[], request: PageRequest, now: Instant): Promise<Page<Invitation>> {
    const { database } = this;
    const source = {
      index: 'invitations_machine',
      where: 'machineId IN (?) AND hasParts = 0',
      parameters: [ids],
    };
    const plain = await newestPage<{ id: number }>(database, 'invitations', 'id', [source], request);
    const all = [...plain.rows.map(({ id }) => id), ...(await idsWithPartsAt(database, ids, now))];
    const { rows, NextCursor } = pageOf(all, (id) => id, request);
    return {
      rows: await database.rows('SELECT * FROM invitations WHERE id IN (?) ORDER BY id', rows),
      NextCursor: NextCursor ?? plain.NextCursor,
    };
  }
}
