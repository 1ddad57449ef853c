import { isDeepStrictEqual } from 'node:util';
import type { Draft } from '../../access/changes/draft.js';
import { openTerms } from '../../access/standing.js';
import { InvitationPart } from '../../platform/database/entities/invitation-part.js';
import { Invitation } from '../../platform/database/entities/invitation.js';
import { refuse } from '../../platform/errors/refuse.js';
import { chunksOf, groupBy } from '../../platform/values/collections.js';
import { inSlices } from '../../platform/values/slices.js';
import type { Instant } from '../../platform/values/time-zone.js';
import { groupOffers, insertInvitation, noteOffers } from '../invitations/invitation-maker.js';
import { accessEndOf, defaultExpiry, stateOf } from '../invitations/lifetime.js';
import { offersOf } from '../invitations/offers.js';
import { askedWindow, DEFAULT_LEVEL } from './asked.js';
import type { OpenDoor } from './doors.js';
import type { Subject } from './imported-people.js';
import type { PersonRow } from './person-rows.js';

type Part = Omit<InvitationPart, 'id' | 'invitationId'>;

/** What rows give people without an account: one invitation each, which later rows and sheets edit. */
export class RowInvitations {
  /** The codes of the invitations made now, by `identityDigest`. */
  readonly codes = new Map<string, string>();
  private readonly unsaved = new Set<Invitation>();

  private constructor(
    private readonly draft: Draft,
    private readonly parts: Map<number, Part[]>,
  ) {}

  static async of(draft: Draft, subjects: Subject[]): Promise<RowInvitations> {
    const { tx, now } = draft;
    const stored = subjects.flatMap(({ invitation }) => invitation ?? []);
    const ids = stored.map(({ id }) => id);
    const offers = await offersOf(tx, stored, now);
    // A code that has closed is not opened again by a further door. Its row is invited again.
    for (const subject of subjects)
      if (
        subject.invitation &&
        stateOf(subject.invitation, now, offers.get(subject.invitation.id)) !== 'open'
      )
        subject.invitation = undefined;
    const rows = await tx.rows<InvitationPart>(
      'SELECT * FROM invitation_parts WHERE invitationId IN (?) ORDER BY id',
      ids,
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
    // A new link would be closed at once, and the next import would make yet another.
    if (!earlier && accessEndOf(first.terms, door.zone) <= this.draft.now) return false;
    if (!subject.invitation) {
      const { invitation, code } = await insertInvitation(this.draft, [first], {
        label: asked.name ?? null,
        hasParts: true,
      });
      subject.invitation = invitation;
      this.codes.set(subject.identityDigest, code);
    }
    const { id } = subject.invitation;
    await noteOffers(this.draft, id, offers);
    this.parts.set(id, earlier ? parts.map((each) => (each === earlier ? part : each)) : [...parts, part]);
    this.unsaved.add(subject.invitation);
    return true;
  }

  /** When the subject's open invitation expires, once the file is applied. It moves when the first start moves later. */
  expiryFor({ invitation }: Pick<Subject, 'invitation'>): Instant | undefined {
    if (!invitation || !this.unsaved.has(invitation)) return invitation?.expiresAt;
    const parts = this.parts.get(invitation.id) ?? [];
    const isNew = invitation.createdAt === this.draft.now;
    return Math.max(defaultExpiry(parts, invitation.createdAt), isNew ? 0 : invitation.expiresAt);
  }

  /** Returns the invitations that changed. */
  async save(): Promise<Invitation[]> {
    const { tx } = this.draft;
    await inSlices(this.unsaved, async (invitation) => {
      const expiresAt = this.expiryFor({ invitation }) ?? invitation.expiresAt;
      if (expiresAt !== invitation.expiresAt)
        await tx.orm.update(Invitation, { id: invitation.id }, { expiresAt });
      invitation.expiresAt = expiresAt;
    });
    await inSlices(
      chunksOf(
        [...this.unsaved].map(({ id }) => id),
        500,
      ),
      async (ids) => {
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
      },
    );
    return [...this.unsaved];
  }
}
