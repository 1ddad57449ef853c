import { isDeepStrictEqual } from 'node:util';
import type { Draft } from '../../access/changes/draft.js';
import { openTerms, type Standing } from '../../access/standing.js';
import { InvitationPart } from '../../platform/database/entities/invitation-part.js';
import { Invitation } from '../../platform/database/entities/invitation.js';
import { refuse } from '../../platform/errors/refuse.js';
import { chunksOf, groupBy } from '../../platform/values/collections.js';
import { inSlices } from '../../platform/values/slices.js';
import type { Instant } from '../../platform/values/time-zone.js';
import { windowOf } from '../groups/windows.js';
import { groupOffers, insertInvitation, noteOffers } from '../invitations/invitation-maker.js';
import type { InvitationWatcher } from '../invitations/invitation-watcher.js';
import { accessEndOf, defaultExpiry, stateOf } from '../invitations/lifetime.js';
import { offersOf } from '../invitations/offers.js';
import { DEFAULT_LEVEL, windowIn } from './cells.js';
import { assertOpensNothing } from './closures.js';
import { type DoorIds, idsOf, keyOfIds, type OpenDoor } from './doors.js';
import type { Subject } from './imported-people.js';
import { cellsOf, isOver, keptCells, type Key, planKey, type Step } from './plan-key.js';
import type { Outcome } from './row-grants.js';

type Part = Omit<InvitationPart, 'id' | 'invitationId'>;

/** What rows give people without an account: one invitation each, which later rows and sheets edit. */
export class RowInvitations {
  /** The codes of the invitations made now, by `identityDigest`. */
  readonly codes = new Map<string, string>();
  private readonly unsaved = new Set<Invitation>();
  /** Those that were open, and are revoked when the file is applied. */
  private readonly withdrawn = new Set<Invitation>();

  private constructor(
    private readonly draft: Draft,
    private readonly parts: Map<number, Part[]>,
  ) {}

  static async of(draft: Draft, subjects: Subject[], wantsNewCodes: boolean): Promise<RowInvitations> {
    const { tx, now } = draft;
    const stored = subjects.flatMap(({ invitation }) => invitation ?? []);
    const offers = await offersOf(tx, stored, now);
    const rows = await tx.rows<InvitationPart>(
      'SELECT * FROM invitation_parts WHERE invitationId IN (?) ORDER BY id',
      stored.map(({ id }) => id),
    );
    const invitations = new RowInvitations(
      draft,
      groupBy(rows, ({ invitationId }) => invitationId),
    );
    for (const subject of subjects) {
      const { invitation } = subject;
      if (!invitation) continue;
      // A code that has closed is not opened again by a further door. Its row is invited again.
      const isOpen = stateOf(invitation, now, offers.get(invitation.id)) === 'open';
      if (isOpen && !wantsNewCodes) continue;
      if (isOpen) invitations.withdrawn.add(invitation);
      subject.formerInvitation = invitation;
      subject.invitation = undefined;
    }
    return invitations;
  }

  /** `holders` are the standings of whoever has the row's phone or address now. */
  async offer(subject: Subject, step: Step, door: OpenDoor, holders: Standing[]): Promise<Outcome> {
    const { formerInvitation } = subject;
    const ids = idsOf(step.last.door);
    const keyIn = (part?: Part): Key | undefined =>
      part && { ...windowOf(part), level: part.level ?? door.roster?.open.group.level ?? DEFAULT_LEVEL };
    const open = keyIn(this.partAt(subject.invitation, ids));
    const dead = keyIn(this.partAt(formerInvitation, ids));
    // A dead link is not edited, so a sheet may have ended this part since.
    const former = dead && { ...dead, ...windowIn({ end: cellsOf(step.earlier).end }, step.zone, dead) };
    const key = planKey(step, open ?? former, !formerInvitation || this.withdrawn.has(formerInvitation));
    const part = key && { ...ids, ...windowOf(key), level: door.roster ? null : key.level };
    let isChanged = false;
    if (part && !isDeepStrictEqual(keyIn(part), open)) {
      assertOpensNothing(this.draft, holders, part, open);
      isChanged = await this.put(subject, step, door, part);
    }
    const kept = keptCells(step, keyIn(this.partAt(subject.invitation, ids)));
    return { effect: isChanged ? 'changed' : 'unchanged', kept, gives: isChanged };
  }

  /** Whether the subject's invitation offers this door, or with none given any door, for a time that is not over. */
  offers({ invitation }: Subject, door?: DoorIds): boolean {
    const parts = door ? [this.partAt(invitation, door)] : this.partsOf(invitation);
    return parts.some((part) => part && !isOver(part, this.draft.now));
  }

  withdraw({ invitation }: Subject, door: DoorIds): void {
    if (!invitation) return;
    const part = this.partAt(invitation, door);
    this.parts.set(
      invitation.id,
      this.partsOf(invitation).filter((each) => each !== part),
    );
    this.unsaved.add(invitation);
  }

  /** When the subject's open invitation expires, once the file is applied. It moves when the first start moves later. */
  expiryFor({ invitation }: Pick<Subject, 'invitation'>): Instant | undefined {
    if (!invitation || !this.unsaved.has(invitation)) return invitation?.expiresAt;
    const parts = this.partsOf(invitation);
    const isNew = invitation.createdAt === this.draft.now;
    return Math.max(defaultExpiry(parts, invitation.createdAt), isNew ? 0 : invitation.expiresAt);
  }

  async save(watcher: InvitationWatcher): Promise<void> {
    const { tx } = this.draft;
    // One that offers nothing more keeps its stored parts, by which the list shows it.
    for (const invitation of this.unsaved)
      if (this.partsOf(invitation).length === 0) this.withdrawn.add(invitation);
    for (const invitation of this.withdrawn) this.unsaved.delete(invitation);
    await watcher.revoke(this.draft, [...this.withdrawn]);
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
    await watcher.review(this.draft, [...this.unsaved]);
  }

  /** Returns false if there is nothing to offer. */
  private async put(subject: Subject, step: Step, door: OpenDoor, part: Part): Promise<boolean> {
    const earlier = this.partAt(subject.invitation, part);
    const terms = { ...openTerms(part.level ?? DEFAULT_LEVEL), ...windowOf(part) };
    const offers = door.roster
      ? groupOffers(door.roster.open, windowOf(part))
      : [{ machineId: door.machine.id, groupId: null, terms }];
    const [first] = offers;
    if (!first) throw refuse.invalid(step.last.header, 'hasNoMachine');
    // A new link would be closed at once, and the next import would make yet another.
    if (!earlier && accessEndOf(first.terms, door.zone) <= this.draft.now) return false;
    if (!subject.invitation) {
      const { invitation, code } = await insertInvitation(this.draft, [first], {
        label: step.first.entry.asked.name ?? null,
        hasParts: true,
      });
      subject.invitation = invitation;
      this.codes.set(subject.identityDigest, code);
    }
    const { invitation } = subject;
    const parts = this.partsOf(invitation);
    await noteOffers(this.draft, invitation.id, offers);
    this.parts.set(
      invitation.id,
      earlier ? parts.map((each) => (each === earlier ? part : each)) : [...parts, part],
    );
    this.unsaved.add(invitation);
    return true;
  }

  private partsOf(invitation: Invitation | undefined): Part[] {
    return (invitation && this.parts.get(invitation.id)) ?? [];
  }

  private partAt(invitation: Invitation | undefined, door: DoorIds): Part | undefined {
    return this.partsOf(invitation).find((part) => keyOfIds(part) === keyOfIds(door));
  }
}
