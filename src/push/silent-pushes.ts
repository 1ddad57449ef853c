import { isDeepStrictEqual } from 'node:util';
import { Injectable } from '@nestjs/common';
import { type AccessChange, AccessChanges } from '../access/changes/access-changes.js';
import type { ChangeContext } from '../access/changes/context.js';
import { publicMachine } from '../access/machine-views.js';
import { Standings } from '../access/standings.js';
import { Outbox } from '../platform/outbox/outbox.js';

/** Sends `accessChanged` where an app's list of keys would go stale without a word. A change to a record has its own push. */
@Injectable()
export class SilentPushes {
  constructor(
    private readonly standings: Standings,
    private readonly outbox: Outbox,
    changes: AccessChanges,
  ) {
    changes.register('silent pushes', (context, change, told) => this.follow(context, change, told));
  }

  private async follow(context: ChangeContext, change: AccessChange, told: Set<number>): Promise<void> {
    const { tx, machine } = context;
    const userIds = (await this.affectedBy(context, change)).filter((userId) => !told.has(userId));
    await this.outbox.push(
      tx,
      userIds,
      { Action: 'accessChanged', Mac: machine.mac },
      { machineId: machine.id },
    );
  }

  private async affectedBy(
    { tx, machine, actorId, now }: ChangeContext,
    change: AccessChange,
  ): Promise<number[]> {
    if (change.kind === 'spending') return change.isNews ? [change.standing.userId] : [];
    if (change.kind !== 'machine') return [];
    if (isDeepStrictEqual(publicMachine(change.before), publicMachine(machine))) return [];
    // The manager who made the change has it in their answer.
    return (await this.standings.currentUserIds(tx, [machine.id], now)).filter((id) => id !== actorId);
  }
}
