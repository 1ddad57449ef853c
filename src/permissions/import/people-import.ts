import { isDeepStrictEqual } from 'node:util';
import type { Draft } from '../../access/changes/draft.js';
import { emailIdentity } from '../../access/identity.js';
import type { ImportRow } from '../../generated/models.js';
import { refuse } from '../../platform/errors/refuse.js';
import { distinct } from '../../platform/values/collections.js';
import { wallClockBound } from '../../platform/values/format-time.js';
import { instantOf } from '../../platform/values/parse-time.js';
import { askedWindow, assertFitsGroups } from './asked.js';
import { type Door, doorKey, type OpenDoor } from './doors.js';
import { identityDigest, type Subject } from './imported-people.js';
import type { PersonRow } from './person-rows.js';
import { assertNotRevoked, type Effect, grantMachine, joinGroup, type Keep } from './row-grants.js';
import type { RowInvitations } from './row-invitations.js';

const MAX_PAIRS = 50_000;

export function assertFewPairs(pairs: number): void {
  if (pairs > MAX_PAIRS)
    throw refuse.fileTooLarge('50,000', '对人员与设备', 'pairs of a person and a machine');
}

export interface Entry {
  asked: PersonRow;
  doors: Door[];
  /** Whoever has the address beside the row's phone. */
  otherUserId?: number;
}

/** One run of a sheet of people, with everything locked. Members and invitations are written as it goes, so its caller may have to undo it. */
export class PeopleImport {
  /** The row that first gave each person each door. */
  private readonly seen = new Map<string, PersonRow>();
  private pairs = 0;

  constructor(
    private readonly draft: Draft,
    private readonly openDoor: (door: Door) => OpenDoor,
    private readonly invitations: RowInvitations,
  ) {}

  async apply({ asked, doors, otherUserId }: Entry, subject: Subject, result: ImportRow): Promise<void> {
    const opened = doors.map(this.openDoor);
    assertFewPairs(
      (this.pairs += opened.reduce((sum, { roster }) => sum + (roster?.open.actors.length ?? 1), 0)),
    );
    const zone = opened[0]?.zone ?? 'UTC';
    const { startsAt, endsAt } = askedWindow(asked, zone);
    result.values.StartTime = wallClockBound(startsAt, zone) ?? undefined;
    result.values.EndTime = wallClockBound(endsAt, zone) ?? undefined;
    assertFitsGroups(asked, opened);
    if (subject.isDeleted) throw refuse.accountDeleted();
    if (subject.userId === undefined) this.assertNoneRevoked([subject.holderId, otherUserId], opened);
    if (asked.otherEmail)
      subject.emailDigest = identityDigest(this.draft.actorId, emailIdentity(asked.otherEmail));
    const effects: Effect[] = [];
    for (const door of doors.filter((each) => this.isFirstFor(subject, asked, each)))
      effects.push(await this.give(subject, asked, this.openDoor(door), result));
    // The number may be a new tenant's by now.
    if (subject.hasMoved && effects.some((effect) => effect !== 'unchanged')) throw refuse.identityMoved();
    if (this.invitations.codes.has(subject.identityDigest)) result.status = 'invited';
    else if (effects.includes('changed')) result.status = 'changed';
    else if (effects.includes('added')) result.status = 'added';
  }

  /** Anyone can accept a code, so none is made for a phone or an address whose holder is revoked. */
  private assertNoneRevoked(userIds: (number | undefined)[], doors: OpenDoor[]): void {
    const { draft } = this;
    for (const userId of userIds.filter((id) => id !== undefined)) {
      const targets = doors.flatMap(({ roster, machine }) =>
        roster ? roster.targets(userId) : draft.of(machine.id, userId),
      );
      for (const target of targets) assertNotRevoked(draft, target);
    }
  }

  private async give(subject: Subject, asked: PersonRow, door: OpenDoor, result: ImportRow): Promise<Effect> {
    const { draft } = this;
    const { userId, isNamedByPhone = false } = subject;
    if (userId === undefined)
      return (await this.invitations.offer(subject, asked, door)) ? 'changed' : 'unchanged';
    const keep: Keep = (field) =>
      (result.kept = distinct([...(result.kept ?? []), asked.row.headerOf(field)]));
    if (door.roster) return joinGroup(draft, door.roster, door.zone, asked, userId, isNamedByPhone, keep);
    const target = draft.of(door.machine.id, userId);
    const effect = grantMachine(draft, target, asked, keep);
    if (effect !== 'unchanged' && isNamedByPhone) draft.share(target);
    return effect;
  }

  /** Otherwise two rows would undo each other, and the same file would change something every time. */
  private isFirstFor(subject: Subject, asked: PersonRow, door: Door): boolean {
    const key = `${subject.userId ?? subject.identityDigest} ${doorKey(door)}`;
    const first = this.seen.get(key);
    if (!first) return Boolean(this.seen.set(key, asked));
    const termsIn = ({ level, start, end }: PersonRow): unknown => [
      level,
      ...[start, end].map((time) => time && instantOf(time, 'UTC')),
    ];
    if (isDeepStrictEqual(termsIn(first), termsIn(asked))) return false;
    throw refuse.invalid(asked.row.headerOf('Doors'), 'conflictsWithRow', first.row.number);
  }
}
