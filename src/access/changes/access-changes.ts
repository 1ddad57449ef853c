import { Injectable } from '@nestjs/common';
import type { Instant } from '../../platform/values/time-zone.js';
import type { LiveMachine, RecordChange, Standing } from '../standing.js';
import type { ChangeContext } from './context.js';

/**
 * Who wanted a change to records: a manager or the operator, the user, or both through an approved
 * application. `group` is a manager's change to a whole group, or a removal from one. It neither
 * revokes anybody nor lifts a demotion.
 */
export type Cause = 'manager' | 'group' | 'user' | { applicationId: number };

/** What has just happened to access at one machine. It is saved already. */
export type AccessChange =
  | { kind: 'records'; changes: RecordChange[]; cause: Cause }
  /** These users were revoked, whether or not they had a record left to lose. */
  | { kind: 'revocation'; userIds: number[] }
  /** One user's credit or count of uses changed. `isNews` if they need a push to learn of it. */
  | { kind: 'spending'; standing: Standing; isNews: boolean }
  /** A manager ended the use that this user had running at `at`. */
  | { kind: 'use ended'; userId: number; at: Instant }
  /** Someone else may have known this user's password, and so have seen what they could see. */
  | { kind: 'leaked password'; userId: number }
  /** Holds began or ended, and `machine.holds` says so already. `toldIds` have had a push about it. */
  | { kind: 'holds'; toldIds: number[] }
  /** The machine's settings, passcodes, device or owner changed. */
  | { kind: 'machine'; before: LiveMachine }
  | { kind: 'deletion' };

/** A watcher that pushes to users adds them to `told`, so that they get no second push for the same change. */
export type Watcher = (context: ChangeContext, change: AccessChange, told: Set<number>) => Promise<void>;

/**
 * Groups come before invitations, because an invitation to a group outlives the loss of one of its machines.
 * Silent pushes come last, since they are for those whom nobody else has told.
 */
const WATCHERS_IN_ORDER = [
  'groups',
  'invitations',
  'echoes',
  'reservations',
  'passcodes',
  'devices',
  'mails',
  'silent pushes',
] as const;

type WatcherName = (typeof WATCHERS_IN_ORDER)[number];

/** The one way to say that access changed. Each feature that must follow registers a watcher here. */
@Injectable()
export class AccessChanges {
  private readonly watchers = new Map<WatcherName, Watcher>();

  register(name: WatcherName, watcher: Watcher): void {
    this.watchers.set(name, watcher);
  }

  /** Runs every watcher inside the change's own transaction. */
  async publish(context: ChangeContext, change: AccessChange): Promise<void> {
    const told = new Set<number>();
    for (const name of WATCHERS_IN_ORDER) {
      const watcher = this.watchers.get(name);
      if (!watcher) throw new Error(`The watcher of ${name} is not registered`);
      await watcher(context, change, told);
    }
  }
}
