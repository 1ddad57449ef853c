import { isDeepStrictEqual } from 'node:util';
import type { Draft } from '../../access/changes/draft.js';
import { newestInvitationId } from '../../access/offers.js';
import type { Standing } from '../../access/standing.js';
import { GroupMember } from '../../platform/database/entities/group-member.js';
import type { Plain, Session } from '../../platform/database/session.js';
import { endRecords, grantAgain, grantRecord, moveWindow, noteShortfall } from './group-records.js';
import { assertFits, type OpenGroup } from './group-store.js';
import { endedBy, widened, type Window, windowOf } from './windows.js';

export async function membersOf(db: Session, groupId: number, lock = ''): Promise<GroupMember[]> {
  const rows = await db.rows<Plain<GroupMember>>(
    `SELECT * FROM group_members WHERE groupId = ? AND leftAt IS NULL ${lock}`,
    groupId,
  );
  return rows.map((row) => ({ ...row, sharesContact: row.sharesContact === 1 }));
}

/** The members of a locked group. Its rows change at once, and the records in `draft`. */
export class Roster {
  private constructor(
    private readonly draft: Draft,
    readonly open: OpenGroup,
    private readonly members: Map<number, GroupMember>,
  ) {}

  static async of(draft: Draft, open: OpenGroup): Promise<Roster> {
    const members = await membersOf(draft.tx, open.group.id);
    return new Roster(draft, open, new Map(members.map((member) => [member.userId, member])));
  }

  member(userId: number): GroupMember | undefined {
    return this.members.get(userId);
  }

  /** The user's standings at the group's machines. */
  targets(userId: number): Standing[] {
    return this.open.actors.map(({ machine }) => this.draft.of(machine.id, userId));
  }

  /** Adds a member, or gives one this window. Returns whether anything changed. */
  async put(
    userId: number,
    window: Window,
    { sharesContact, namesEnd }: { sharesContact: boolean; namesEnd: boolean },
  ): Promise<boolean> {
    const member = this.members.get(userId);
    return member ? this.move(member, window, namesEnd) : this.add(userId, window, sharesContact);
  }

  noteShortfalls(member: GroupMember, named: { start: boolean; end: boolean }): void {
    const { draft } = this;
    const skipped = new Set(
      draft.skipped.filter(({ UserId }) => UserId === member.userId).map(({ Mac }) => Mac),
    );
    for (const target of this.targets(member.userId))
      if (!skipped.has(target.machine.mac)) noteShortfall(draft, target, member, named);
  }

  /** For someone who accepts an invitation. */
  async admit(userId: number, offered: Window): Promise<void> {
    const { draft, open } = this;
    const member = this.members.get(userId);
    if (member) {
      for (const target of this.targets(userId)) grantAgain(draft, target, open.group, member, offered);
      await this.setWindow(member, widened(member, offered, draft.now));
    } else {
      await this.add(userId, offered, true);
    }
  }

  /**
   * Someone who keeps a record stays on the list, so that a stronger manager's removal still reaches
   * it. Their window ends, so that they get no further machine.
   */
  async remove(userId: number): Promise<void> {
    const { tx, now } = this.draft;
    const member = this.members.get(userId);
    const lastInvitationId = await newestInvitationId(tx);
    if (
      member &&
      this.targets(userId)
        .map((target) => endRecords(this.draft, target, member))
        .includes(false)
    ) {
      await tx.orm.update(GroupMember, { id: member.id }, { lastInvitationId });
      return this.setWindow(member, endedBy(member, now));
    }
    const left = { leftAt: now, lastInvitationId };
    this.members.delete(userId);
    if (member) await tx.orm.update(GroupMember, { id: member.id }, left);
    // They may hold an invitation that they have yet to accept.
    else await tx.insert(GroupMember, { groupId: this.open.group.id, userId, sharesContact: false, ...left });
  }

  /** Otherwise a manager could put themselves on the list, and get the next machine that the creator adds. */
  private get isCreators(): boolean {
    return this.open.group.creatorId === this.draft.actorId;
  }

  private async add(userId: number, window: Window, sharesContact: boolean): Promise<boolean> {
    const { draft, open } = this;
    assertFits(open.group, open.actors.length, this.members.size + 1);
    const targets = this.targets(userId).filter((target) => draft.mayTouch(target));
    if (targets.length === 0 && !this.isCreators) return false;
    const row = {
      groupId: open.group.id,
      userId,
      ...window,
      sharesContact,
      leftAt: null,
      lastInvitationId: 0,
    };
    const member = { ...row, id: await draft.tx.insert(GroupMember, row) };
    this.members.set(userId, member);
    for (const target of targets) grantRecord(draft, target, open.group, member);
    return true;
  }

  private async move(member: GroupMember, window: Window, namesEnd: boolean): Promise<boolean> {
    const edited = this.targets(member.userId).filter((target) =>
      moveWindow(this.draft, target, member, window, namesEnd),
    );
    if (edited.length === 0 && (!this.isCreators || isDeepStrictEqual(windowOf(member), window)))
      return false;
    await this.setWindow(member, window);
    return true;
  }

  private async setWindow(member: GroupMember, window: Window): Promise<void> {
    await this.draft.tx.orm.update(GroupMember, { id: member.id }, window);
    Object.assign(member, window);
  }
}
