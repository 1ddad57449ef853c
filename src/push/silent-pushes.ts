import { isDeepStrictEqual } from 'node:util';
import { Injectable } from '@nestjs/common';
import { type AccessChange, AccessChanges } from '../access/changes/access-changes.js';
import type { ChangeContext } from '../access/changes/context.js';
import { publicMachine } from '../access/machine-views.js';
import type { LiveMachine } from '../access/standing.js';
import { Standings } from '../access/standings.js';
import { Outbox } from '../platform/outbox/outbox.js';

const shownOf = (machine: LiveMachine): unknown[] => [
  publicMachine(machine),
  machine.deviceKind,
  machine.remoteOpen,
];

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
    // A deleted machine's messages are not listed, and the one that says so must be.
    const links = change.kind === 'deletion' ? {} : { machineId: machine.id };
    await this.outbox.push(tx, userIds, { Action: 'accessChanged', Mac: machine.mac }, links);
  }

  /** The manager who made the change is among them, since they may have made it in a browser. */
  private async affectedBy({ tx, machine, now }: ChangeContext, change: AccessChange): Promise<number[]> {
    if (change.kind === 'spending') return change.isNews ? [change.standing.userId] : [];
    if (change.kind === 'deletion') return machine.ownerId === null ? [] : [machine.ownerId];
    // Someone else's reservation shortens the time for which a phone may keep the passcode.
    if (change.kind === 'holds') {
      const told = new Set(change.toldIds);
      return (await this.standings.userIdsWithAccessFrom(tx, machine, now)).filter((id) => !told.has(id));
    }
    if (change.kind !== 'machine') return [];
    if (isDeepStrictEqual(shownOf(change.before), shownOf(machine))) return [];
    return this.standings.userIdsWithAccessFrom(tx, machine, now);
  }
}
