import { isDeepStrictEqual } from 'node:util';
import type { Draft } from '../../access/changes/draft.js';
import type { Note } from '../../access/changes/journal.js';
import { machineIds } from '../../access/machine-lists.js';
import type { Standing } from '../../access/standing.js';
import { GroupMember } from '../../platform/database/entities/group-member.js';
import type { Reader } from '../../platform/database/queries.js';
import { isoBound } from '../../platform/values/format-time.js';
import { newestInvitationId } from '../invitations/offers.js';
import { windowFor, withoutExtensions } from './by-hand.js';
import { addRecord, endRecords, followWindow, grantAgain, recordsOf, shorten } from './group-records.js';
import { assertFits, type LockedGroup } from './group-store.js';
import { type Bounds, endedBy, widened, type Window, windowOf } from './windows.js';

export async function membersOf(db: Reader, groupId: number, lock = ''): Promise<GroupMember[]> {
  const sql = `SELECT * FROM group_members WHERE groupId = ? AND leftAt IS NULL ${lock}`;
  const rows = await db.rows<GroupMember>(sql, groupId);
  return rows.map((row) => ({ ...row, sharesContact: row.sharesContact === 1 }));
}

/** For the audit log of each of these machines. */
export function membershipNotes(
  action: 'group.joined' | 'group.left',
  { groupId, userId, startsAt, endsAt }: GroupMember,
  machineIds: number[],
): Note[] {
  const state = { GroupId: groupId, StartsAt: isoBound(startsAt), EndsAt: isoBound(endsAt) };
  const change = action === 'group.joined' ? { after: state } : { before: state };
  return machineIds.map((machineId) => ({ machineId, action, userId, ...change }));
}

/** The members of a locked group. Its rows change at once, and the records in `draft`. */
export class Roster {
  private constructor(
    private readonly draft: Draft,
    readonly open: LockedGroup,
    private readonly members: Map<number, GroupMember>,
  ) {}

  static async of(draft: Draft, open: LockedGroup): Promise<Roster> {
    const members = await membersOf(draft.tx, open.group.id);
    return new Roster(draft, open, new Map(members.map((member) => [member.userId, member])));
  }

  member(userId: number): GroupMember | undefined {
    return this.members.get(userId);
  }

  /** The window of someone who is no member now, up to when they last left. */
  async lastStayOf(userId: number): Promise<Window | undefined> {
    const stay = await this.draft.tx.row<Window & { leftAt: number }>(
      'SELECT startsAt, endsAt, leftAt FROM group_members WHERE userId = ? AND groupId = ? ORDER BY id DESC LIMIT 1',
      userId,
      this.open.group.id,
    );
    return stay && endedBy(stay, stay.leftAt);
  }

  /** The user's standings at the group's machines, or at those of `actors`. */
  targets(userId: number, actors = this.open.actors): Standing[] {
    return actors.map(({ machine }) => this.draft.of(machine.id, userId));
  }

  /** Adds a member, or gives one this window, of which the caller named some bounds. Returns whether anything changed. */
  put(userId: number, window: Window, named: Bounds, sharesContact: boolean): Promise<boolean> {
    const member = this.members.get(userId);
    return member ? this.move(member, window, named) : this.add(userId, window, sharesContact);
  }

  /** For someone who accepts an invitation. */
  async admit(userId: number, offered: Window): Promise<void> {
    const member = this.members.get(userId);
    if (!member) {
      await this.add(userId, offered, true);
      return;
    }
    await this.setWindow(member, widened(member, offered, this.draft.now));
    for (const target of this.targets(userId))
      grantAgain(this.draft, target, this.open.group, member, offered);
  }

  /**
   * Someone who keeps a record on one of the group's machines stays on the list, so that a stronger
   * manager's removal still reaches it. Their window ends, so that they get no further machine.
   */
  async remove(userId: number): Promise<void> {
    const { draft } = this;
    const { group, actors, departed } = this.open;
    const member = this.members.get(userId);
    const lastInvitationId = await newestInvitationId(draft.tx);
    const kept = this.targets(userId).filter((target) => !endRecords(draft, target, group));
    for (const target of this.targets(userId, departed)) endRecords(draft, target, group);
    if (!member) {
      // They may hold an invitation that they have yet to accept.
      const barred = { groupId: group.id, userId, sharesContact: false, leftAt: draft.now, lastInvitationId };
      await draft.tx.insert(GroupMember, barred);
    } else if (kept.length > 0) {
      this.forgetExtensions(member, { start: false, end: true });
      await draft.tx.orm.update(GroupMember, { id: member.id }, { lastInvitationId });
      await this.setWindow(member, endedBy(member, draft.now));
    } else {
      this.members.delete(userId);
      await draft.tx.orm.update(GroupMember, { id: member.id }, { leftAt: draft.now, lastInvitationId });
      draft.notes.push(...membershipNotes('group.left', member, machineIds(actors)));
    }
  }

  /**
   * Only the creator may change the list where no record changes with it. Otherwise a manager could
   * put themselves on it, and get the next machine that the creator adds.
   */
  private get isByCreator(): boolean {
    return this.open.group.creatorId === this.draft.actorId;
  }

  /** Joining is a grant, so nothing in their past stands in its way. */
  private async add(userId: number, window: Window, sharesContact: boolean): Promise<boolean> {
    const { draft, open } = this;
    assertFits(open.group, open.actors.length, this.members.size + 1);
    const targets = this.targets(userId).filter((target) => draft.mayTouch(target));
    if (targets.length === 0 && !this.isByCreator) return false;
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
    draft.notes.push(...membershipNotes('group.joined', member, machineIds(open.actors)));
    for (const target of targets) addRecord(draft, target, open.group, member);
    return true;
  }

  private async move(member: GroupMember, window: Window, named: Bounds): Promise<boolean> {
    const { draft, open } = this;
    const moved = Object.assign(new GroupMember(), member, window);
    this.forgetExtensions(member, named);
    const edited = this.targets(member.userId).filter((target) =>
      followWindow(draft, target, open.group, moved, named),
    );
    // On a machine that has left, the group still takes access away, but gives none.
    for (const target of this.targets(member.userId, open.departed))
      shorten(draft, target, recordsOf(target, member), (record) => windowFor(record, moved));
    if (edited.length === 0 && (!this.isByCreator || isDeepStrictEqual(windowOf(member), window)))
      return false;
    await this.setWindow(member, window);
    return true;
  }

  private forgetExtensions(member: GroupMember, bounds: Bounds): void {
    for (const target of this.targets(member.userId, [...this.open.actors, ...this.open.departed]))
      for (const record of recordsOf(target, member))
        this.draft.remember(target, record, withoutExtensions(record, bounds));
  }

  private async setWindow(member: GroupMember, window: Window): Promise<void> {
    await this.draft.tx.orm.update(GroupMember, { id: member.id }, window);
    Object.assign(member, window);
  }
}
