import { isDeepStrictEqual } from 'node:util';
import type { Draft } from '../../access/changes/draft.js';
import { openTerms } from '../../access/standing.js';
import { InvitationPart } from '../../platform/database/entities/invitation-part.js';
import { refuse } from '../../platform/errors/refuse.js';
import { chunksOf, groupBy } from '../../platform/values/collections.js';
import { inSlices } from '../../platform/values/slices.js';
import { groupOffers, insertInvitation, noteOffers } from '../invitations/invitation-maker.js';
import { askedWindow, DEFAULT_LEVEL } from './asked.js';
import type { OpenDoor } from './doors.js';
import type { Subject } from './imported-people.js';
import type { PersonRow } from './person-rows.js';

type Part = Omit<InvitationPart, 'id' | 'invitationId'>;

/** What rows give people without an account: one invitation each, which later rows and sheets edit. */
export class RowInvitations {
  /** By `identityDigest`, of the invitations made now. */
  readonly codes = new Map<string, string>();
  private readonly unsaved = new Set<number>();

  private constructor(
    private readonly draft: Draft,
    private readonly parts: Map<number, Part[]>,
  ) {}

  static async of(draft: Draft, subjects: Subject[]): Promise<RowInvitations> {
    const rows = await draft.tx.rows<InvitationPart>(
      'SELECT * FROM invitation_parts WHERE invitationId IN (?) ORDER BY id',
      subjects.flatMap(({ invitation }) => invitation?.id ?? []),
    );
    return new RowInvitations(
      draft,
      groupBy(rows, ({ invitationId }) => invitationId),
    );
  }

  /** Returns whether the invitation now offers anything else. */
  async offer(subject: Subject, asked: PersonRow, door: OpenDoor): Promise<boolean> {
    const parts = (subject.invitation && this.parts.get(subject.invitation.id)) ?? [];
    const target = { groupId: door.roster?.open.group.id ?? null, machineId: door.machine?.id ?? null };
    const earlier = parts.find(
      ({ groupId, machineId }) => groupId === target.groupId && machineId === target.machineId,
    );
    const window = askedWindow(asked, door.zone, earlier);
    const level = asked.level ?? earlier?.level ?? DEFAULT_LEVEL;
    const part = { ...target, ...window, level: door.roster ? null : level };
    if (earlier && isDeepStrictEqual({ ...earlier, ...part }, { ...earlier })) return false;

    const offers = door.roster
      ? groupOffers(door.roster.open, window)
      : [{ machineId: door.machine.id, groupId: null, terms: { ...openTerms(level), ...window } }];
    const [first] = offers;
    if (!first) throw refuse.invalid(asked.row.headerOf('Doors'), 'hasNoMachine');
    if (!subject.invitation) {
      const { invitation, code } = await insertInvitation(this.draft, first, {
        label: asked.name ?? null,
        hasParts: true,
      });
      subject.invitation = invitation;
      this.codes.set(subject.identityDigest, code);
    }
    const { id } = subject.invitation;
    await noteOffers(this.draft, id, offers);
    this.parts.set(id, earlier ? parts.map((each) => (each === earlier ? part : each)) : [...parts, part]);
    this.unsaved.add(id);
    return true;
  }

  async save(): Promise<void> {
    const { tx } = this.draft;
    await inSlices(chunksOf([...this.unsaved], 500), async (ids) => {
      await tx.run('DELETE FROM invitation_parts WHERE invitationId IN (?)', ids);
      const rows = ids.flatMap((invitationId) =>
        (this.parts.get(invitationId) ?? []).map(({ groupId, machineId, level, startsAt, endsAt }) => ({
          invitationId,
          groupId,
          machineId,
          level,
          startsAt,
          endsAt,
        })),
      );
      await tx.insertAll(InvitationPart, rows);
    });
  }
}
