// Drawn digits differ from all of the owner's other PINs. A user with a `PinWish` may have digits that were not drawn just now:
// those of their phone, or those that they had before a gap. Such digits can meet someone else's on a lock.
import { Injectable } from '@nestjs/common';
import type { ChangeContext } from '../../../access/changes/context.js';
import { NOBODY, WEAKEST_WITH_ACCESS } from '../../../access/standing.js';
import { Standings } from '../../../access/standings.js';
import { spanWithLevel } from '../../../access/timeline/timeline.js';
import { PinWish } from '../../../platform/database/entities/pin-wish.js';
import type { Plain, Transaction } from '../../../platform/database/queries.js';
import { Outbox } from '../../../platform/outbox/outbox.js';
import { SecretBox } from '../../../platform/secrets/secret-box.js';
import { distinct } from '../../../platform/values/collections.js';
import type { Span } from '../../../platform/values/schedule.js';
import { isEasyToGuess } from './digits.js';
import { type NewCode, PinCodes } from './pin-codes.js';

/** Two PINs with the same digits on one lock. The first is not retired. */
interface Twins {
  userId: number;
  codeId: number;
  kept: boolean;
  otherUserId: number;
  otherCodeId: number;
  otherKept: boolean;
  otherRetired: boolean;
}

const TWINS = `SELECT p.userId, p.codeId, c.kept, q.userId AS otherUserId, q.codeId AS otherCodeId, o.kept AS otherKept,
    q.retired AS otherRetired
  FROM pins p JOIN pin_codes c ON c.id = p.codeId JOIN pin_codes o ON o.digest = c.digest AND o.userId <> c.userId
    JOIN pins q ON q.codeId = o.id AND q.goneAt IS NULL AND q.deviceId + 0 = p.deviceId
  WHERE p.userId IN (?) AND p.goneAt IS NULL AND p.machineId = ? AND p.retired = 0`;

/** One of two users whose digits meet. */
interface Claim {
  codeId: number;
  /** False for an account's PIN, which was drawn. */
  isWished: boolean;
  /** They get their PIN on this lock only now. */
  isNew: boolean;
  /** The change under way is to their access. */
  isChanged: boolean;
  hasBegun: boolean;
}

/** From the strongest: an account, a guest who has arrived, one whose stay is unchanged, one whose stay changed, a new one. */
function strengthOf({ isWished, isNew, isChanged, hasBegun }: Claim): number {
  if (!isWished) return 4;
  if (isNew) return 0;
  if (hasBegun) return 3;
  return isChanged ? 1 : 2;
}

/** The weaker claim gives way, and of two equal ones the newer code. */
function codeThatGivesWay(a: Claim, b: Claim): number {
  const lead = strengthOf(a) - strengthOf(b);
  if (lead === 0) return Math.max(a.codeId, b.codeId);
  return lead > 0 ? b.codeId : a.codeId;
}

/** Makes codes as their users wish, and finds those that must give way. The owner's lock must be held. */
@Injectable()
export class PinWishes {
  constructor(
    private readonly secrets: SecretBox,
    private readonly standings: Standings,
    private readonly codes: PinCodes,
    private readonly outbox: Outbox,
  ) {}

  /** `digits` is empty if any will do. */
  async set(tx: Transaction, userId: number, digits: string): Promise<void> {
    const wish = { digits: this.secrets.seal(digits), missed: false };
    if (await tx.orm.existsBy(PinWish, { userId })) await tx.orm.update(PinWish, { userId }, wish);
    else await tx.insert(PinWish, { ...wish, userId });
  }

  /** By user, for those who have one. */
  async of(tx: Transaction, userIds: number[]): Promise<Map<number, Plain<PinWish>>> {
    const wishes = await tx.rows<PinWish>('SELECT * FROM pin_wishes WHERE userId IN (?)', userIds);
    return new Map(wishes.map((wish) => [wish.userId, wish]));
  }

  /** Returns the new code's id. With `isForced`, the user had digits that they did not ask to change. */
  async makeCode(
    tx: Transaction,
    code: Omit<NewCode, 'kept'>,
    wish: Plain<PinWish> | undefined,
    { machineId, isForced = false }: { machineId: number; isForced?: boolean },
  ): Promise<number> {
    const made = { ...code, kept: wish !== undefined };
    const digits = this.secrets.open(wish?.digits ?? '');
    const fits = digits.length === code.length;
    if (fits && !isForced && !isEasyToGuess(digits)) return this.codes.add(tx, made, digits);
    if (fits || isForced) await this.noteMiss(tx, made, machineId);
    return this.codes.draw(tx, made);
  }

  /** The codes to replace, so that none of these users shares digits with someone who is there at the same time. */
  async clashes(
    { tx, machine, now }: ChangeContext,
    userIds: number[],
    newcomerIds: number[],
  ): Promise<number[]> {
    const found = userIds.length === 0 ? [] : await tx.rows<Twins>(TWINS, userIds, machine.id);
    if (found.length === 0) return [];
    const involved = distinct(found.flatMap(({ userId, otherUserId }) => [userId, otherUserId]));
    const stays = new Map(
      (await this.standings.ofUsersAt(tx, [machine], involved)).map((standing) => [
        standing.userId,
        spanWithLevel(standing, WEAKEST_WITH_ACCESS, now),
      ]),
    );
    const claimOf = (userId: number, codeId: number, kept: 0 | 1, { start }: Span): Claim => ({
      codeId,
      isWished: kept === 1,
      isNew: newcomerIds.includes(userId),
      isChanged: userIds.includes(userId),
      hasBegun: start <= now,
    });
    return found.flatMap((twins) => {
      const own = stays.get(twins.userId);
      const other = stays.get(twins.otherUserId);
      if (!own) return [];
      // A PIN that is coming off is in the way only of one that would go on now.
      if (twins.otherRetired)
        return own.start <= now && newcomerIds.includes(twins.userId) ? twins.codeId : [];
      if (!other || own.start >= other.end || other.start >= own.end) return [];
      return codeThatGivesWay(
        claimOf(twins.userId, twins.codeId, twins.kept, own),
        claimOf(twins.otherUserId, twins.otherCodeId, twins.otherKept, other),
      );
    });
  }

  /** The user has no app to tell them, so the managers must. */
  private async noteMiss(tx: Transaction, { userId, createdAt }: NewCode, machineId: number): Promise<void> {
    await tx.orm.update(PinWish, { userId }, { missed: true });
    const [live] = await this.standings.atMachines(tx, NOBODY, [machineId]);
    if (!live) return;
    await this.outbox.push(
      tx,
      await this.standings.managerIds(tx, live.machine, createdAt),
      { Action: 'calendarProblem', Mac: live.machine.mac, Problem: 'pin_drawn', UserId: userId },
      { machineId },
    );
  }
}
