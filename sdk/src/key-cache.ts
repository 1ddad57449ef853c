import { LatchkeyError } from './error.js';
import type { Push } from './generated/contract.gen.js';
import type { HoldPush, PermissionPush } from './generated/types.gen.js';
import {
  type Key,
  keyAt,
  nextRefresh,
  type SavedKey,
  toSavedKey,
  withoutAccess,
  withoutEnded,
} from './key.js';
import type { Latchkey } from './latchkey.js';
import { pages } from './pages.js';
import { inTurn, type PhoneStorage } from './storage.js';
import { LONGEST_TIMER_MS } from './timeout.js';

const REMEMBERED_PUSHES = 20;
const ABOUT_NO_KEY: readonly string[] = [
  'applyPermission',
  'machineUsed',
  'deviceProblem',
  'calendarProblem',
  'webhookDisabled',
  'test',
];

export interface KeyCacheOptions {
  api: Latchkey;
  /** It will hold passcodes, so give it the platform's encrypted storage. */
  storage: PhoneStorage;
  /** `User.id` from `login`. Each user of each server has keys of their own. */
  userId: number;
  /** Called with the keys when they are first read, and whenever they differ from the last time. */
  onChange?: ((keys: Key[]) => void) | undefined;
  /** Called when a refresh fails that `refresh` did not start. */
  onError?: ((error: unknown) => void) | undefined;
  /** The clock that ends access, in milliseconds. `Date.now` by default. */
  now?: (() => number) | undefined;
}

interface Saved {
  keys: SavedKey[];
  /** Counts the times that keys were taken away. An answer that was asked for before one must not bring them back. */
  drops: number;
  /** The latest pushes that took keys away. One may come again, as an alert that is tapped days later. */
  obeyed: string[];
}

function parse(text: string | null | undefined): Saved {
  try {
    const saved = JSON.parse(text ?? '') as Saved;
    if (saved.keys.every(({ PasscodePeriods }) => Array.isArray(PasscodePeriods))) return saved;
  } catch {
    // Nothing is saved yet, or it is damaged. The next refresh has it all.
  }
  return { keys: [], drops: 0, obeyed: [] };
}

const withoutSeparators = (mac: string): string => mac.toLowerCase().replace(/[\s:.-]/g, '');

/** Keeps one user's keys on the phone, so that it opens a lock where there is no signal. */
export class KeyCache {
  private readonly storageKey: string;
  private readonly now: () => number;
  private waitingRefresh: Promise<Key[]> | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private lastTold: string | undefined;

  constructor(private readonly options: KeyCacheOptions) {
    const { api, userId, now = () => Date.now() } = options;
    if (!Number.isInteger(userId)) throw new TypeError('userId must be the User.id that login answers.');
    this.storageKey = `latchkey-keys:${api.serverUrl}:${userId}`;
    this.now = now;
  }

  /** The keys as they stand now. It needs no network and no token. */
  keys(): Promise<Key[]> {
    return this.change((saved) => saved);
  }

  /** Asks the server. If that fails it throws, and the keys stay unless the session has ended. */
  refresh(): Promise<Key[]> {
    // One that is under way may have been answered before the change, so callers share only one that still waits.
    const refresh: Promise<Key[]> =
      this.waitingRefresh ??
      inTurn(`refresh ${this.storageKey}`, () => {
        const wasCleared = this.waitingRefresh !== refresh;
        if (wasCleared) return this.keys();
        this.waitingRefresh = undefined;
        return this.load();
      });
    this.waitingRefresh = refresh;
    return refresh;
  }

  /** Give it every push. A revocation takes its passcode away at once, even if the server is out of reach. */
  handlePush(push: Push): Promise<void> {
    return this.quietly(async () => {
      if (ABOUT_NO_KEY.includes(push.Action)) return;
      if (push.Action === 're-loggin') await this.drop(() => [], push.MessageId);
      if ('DropPasscode' in push && push.DropPasscode) await this.dropKey(push);
      await this.refresh();
    });
  }

  /** Call it at each start and on each return to the foreground, since pushes get lost. */
  handleForeground(): Promise<void> {
    return this.quietly(async () => {
      await this.keys();
      await this.refresh();
    });
  }

  /** Forgets every key. Call it when the user logs out. */
  async clear(): Promise<void> {
    this.waitingRefresh = undefined;
    await this.drop(() => []);
  }

  private async load(): Promise<Key[]> {
    const { api, storage, userId } = this.options;
    const { drops } = parse(await inTurn(this.storageKey, async () => storage.getItem(this.storageKey)));
    const auth = api.token ?? '';
    const keys: SavedKey[] = [];
    try {
      // The server refuses a `UserId` that is not the token's, in case someone else has logged in since.
      for await (const page of pages((Cursor) =>
        api.listUserAccess({ auth, body: { UserId: userId, GivenUp: false, Cursor } }),
      ))
        keys.unshift(...page.Machines.map(toSavedKey));
    } catch (error) {
      const isRefused = error instanceof LatchkeyError && error.ErrorCode === 'invalid_token';
      // A token that the app has not loaded yet, or has replaced since, says nothing of the session.
      if (isRefused && auth !== '' && auth === api.token) await this.drop(() => []);
      throw error;
    }
    return this.change((saved) => (saved.drops === drops ? { ...saved, keys } : saved));
  }

  private dropKey({ Mac, MessageId }: HoldPush | PermissionPush): Promise<Key[]> {
    const isNamed = ({ Machine }: SavedKey): boolean =>
      withoutSeparators(Machine.macAddress) === withoutSeparators(Mac);
    return this.drop((keys) => keys.map((key) => (isNamed(key) ? withoutAccess(key) : key)), MessageId);
  }

  private drop(keep: (keys: SavedKey[]) => SavedKey[], messageId?: string): Promise<Key[]> {
    return this.change((saved) => {
      if (messageId !== undefined && saved.obeyed.includes(messageId)) return saved;
      const obeyed = saved.obeyed.concat(messageId ?? []).slice(-REMEMBERED_PUSHES);
      return { keys: keep(saved.keys), drops: saved.drops + 1, obeyed };
    });
  }

  /** Every read goes through here too, so that a passcode whose time is over leaves the storage. */
  private async change(edit: (saved: Saved) => Saved): Promise<Key[]> {
    const { storage, onChange } = this.options;
    const keys = await inTurn(this.storageKey, async () => {
      const before = await storage.getItem(this.storageKey);
      const saved = edit(parse(before));
      const now = this.now();
      const kept = saved.keys.map((key) => withoutEnded(key, now));
      const after = JSON.stringify({ ...saved, keys: kept });
      if (after !== before) await storage.setItem(this.storageKey, after);
      this.wakeAfter(nextRefresh(kept, now) - now);
      return kept.map((key) => keyAt(key, now));
    });
    const told = JSON.stringify(keys);
    const isNews = told !== this.lastTold;
    this.lastTold = told;
    if (isNews) onChange?.(keys);
    return keys;
  }

  /** No push tells of a window or a lead that begins or ends. */
  private wakeAfter(ms: number): void {
    clearTimeout(this.timer);
    if (ms === Infinity) return;
    this.timer = setTimeout(() => void this.handleForeground(), Math.min(ms, LONGEST_TIMER_MS));
    // In Node, a script should end without waiting for it.
    (this.timer as { unref?: () => void }).unref?.();
  }

  private quietly(work: () => Promise<void>): Promise<void> {
    return work().catch((error: unknown) => this.options.onError?.(error));
  }
}
