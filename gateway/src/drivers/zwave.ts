// Locks with the User Code command class, through Z-Wave JS.
import { SECOND } from '../duration.js';
import type { Capacity, Reading } from '../plan/ledger.js';
import { Answers } from './answers.js';
import type { Driver, Happening, Listener, Lock, Outcome } from './driver.js';
import { type JsonObject, numberOf, objectOf, objectsOf, textOf } from './json.js';
import { ZwaveSocket } from './zwave-socket.js';

const COMMAND_CLASS = { doorLock: 98, userCode: 99, notification: 113, battery: 128 };
const SLOT_STATUS = { empty: 0, enabled: 1, disabled: 2, unknown: 254 };
const SET_VALUE_STATUS = { working: 1, unconfirmed: 254, done: 255 };
const NODE_IS_DEAD = 3;
const UNLOCKED = 0;
const ACCESS_CONTROL = 6;
/** Notifications of access control. */
const EVENT = {
  openedByHand: 2,
  openedByKeypad: 6,
  jammed: 11,
  allDeleted: 12,
  oneDeleted: 13,
  oneAdded: 14,
  duplicate: 15,
  tooManyTries: 19,
};
const PLAIN_EVENTS: Record<number, Happening | undefined> = {
  [EVENT.openedByHand]: { kind: 'opened_by_hand' },
  [EVENT.jammed]: { kind: 'jammed' },
  [EVENT.allDeleted]: { kind: 'codes_changed', slot: undefined },
  [EVENT.duplicate]: { kind: 'duplicate' },
  [EVENT.tooManyTries]: { kind: 'wrong_pin' },
};
const CONFIRMATION_TIMEOUT = 12 * SECOND;
/** A lock announces the gateway's own writes too. */
const OWN_ECHO = 10 * SECOND;

class ZwaveLock implements Lock {
  readonly kind = 'lock';
  name = '';
  battery: number | undefined;
  isAlive = false;
  /** The notifications that the gateway's latest writes may bring. */
  private echoes: { event: number; until: number }[] = [];
  private readonly modes = new Answers<unknown>();

  constructor(
    readonly id: string,
    private readonly nodeId: number,
    private readonly socket: ZwaveSocket,
  ) {}

  get isOnline(): boolean {
    return this.isAlive && this.socket.isListening;
  }

  async measure(): Promise<Capacity> {
    const slots = numberOf(await this.userCode('getUsersCount'));
    if (slots === undefined) throw new Error('The lock did not say how many slots it has');
    return { slots, masks: false };
  }

  async read(slot: number): Promise<Reading> {
    const { userIdStatus, userCode } = objectOf(await this.userCode('get', slot));
    if (typeof userIdStatus !== 'number') throw new Error('The lock did not answer');
    if (userIdStatus === SLOT_STATUS.empty) return { status: 'empty' };
    if (userIdStatus === SLOT_STATUS.unknown) return { status: 'unknown' };
    // Some locks answer every code as stars or as zeros.
    const digits = /^(?!0+$)\d+$/.test(textOf(userCode)) ? textOf(userCode) : null;
    return { status: userIdStatus === SLOT_STATUS.disabled ? 'disabled' : 'enabled', digits };
  }

  set(slot: number, digits: string): Promise<void> {
    return this.write('set', slot, SLOT_STATUS.enabled, digits);
  }

  clear(slot: number): Promise<void> {
    return this.write('clear', slot);
  }

  async open(): Promise<Outcome> {
    const unlocked = this.modes.next(CONFIRMATION_TIMEOUT, (mode) => mode === UNLOCKED || undefined);
    const valueId = { commandClass: COMMAND_CLASS.doorLock, property: 'targetMode' };
    const { result } = await this.socket.call('node.set_value', {
      nodeId: this.nodeId,
      valueId,
      value: UNLOCKED,
    });
    const { status } = objectOf(result);
    if (status === SET_VALUE_STATUS.done) return 'done';
    if (
      typeof status === 'number' &&
      status !== SET_VALUE_STATUS.working &&
      status !== SET_VALUE_STATUS.unconfirmed
    )
      return 'failed';
    return (await unlocked) ? 'done' : 'unknown';
  }

  describe({ name, label, status, ready, values }: JsonObject): void {
    this.name = textOf(name) || `${textOf(label) || 'Z-Wave lock'} (node ${this.nodeId})`;
    this.isAlive = status !== NODE_IS_DEAD && ready !== false;
    for (const value of objectsOf(values)) this.noteBattery(value, value.value);
  }

  hear(event: JsonObject): Happening | undefined {
    const args = objectOf(event.args);
    if (event.event === 'dead' || event.event === 'alive') this.isAlive = event.event === 'alive';
    // Z-Wave JS may clear every code when it interviews a lock.
    if (event.event === 'interview completed') return { kind: 'codes_changed', slot: undefined };
    if (event.event === 'notification' && args.type === ACCESS_CONTROL) return this.notified(args);
    if (event.event !== 'value updated' && event.event !== 'value added') return undefined;
    this.noteBattery(args, args.newValue);
    if (args.commandClass === COMMAND_CLASS.doorLock && args.property === 'currentMode')
      this.modes.deliver(args.newValue);
    // Z-Wave JS keeps a jam as a value, and sends no notification for it.
    const isLockState = args.commandClass === COMMAND_CLASS.notification && args.propertyKey === 'Lock state';
    return isLockState && args.newValue === EVENT.jammed ? { kind: 'jammed' } : undefined;
  }

  private notified({ event, parameters }: JsonObject): Happening | undefined {
    const slot = numberOf(objectOf(parameters).userId);
    if (event === EVENT.openedByKeypad) return { kind: 'keypad', slot };
    if (event !== EVENT.oneDeleted && event !== EVENT.oneAdded) return PLAIN_EVENTS[Number(event)];
    // Of an announcement that names no slot, every slot is read. That must not follow each of the gateway's own writes.
    const echo = this.echoes.findIndex((each) => each.event === event && each.until > performance.now());
    if (echo >= 0) this.echoes.splice(echo, 1);
    return echo >= 0 && slot === undefined ? undefined : { kind: 'codes_changed', slot };
  }

  private noteBattery({ commandClass, property }: JsonObject, level: unknown): void {
    if (commandClass === COMMAND_CLASS.battery && property === 'level') this.battery = numberOf(level);
  }

  private async write(method: 'set' | 'clear', slot: number, ...more: unknown[]): Promise<void> {
    if (!(slot >= 1)) throw new Error('Slot 0 would mean every code');
    const now = performance.now();
    const echo = { event: method === 'set' ? EVENT.oneAdded : EVENT.oneDeleted, until: now + OWN_ECHO };
    this.echoes = [...this.echoes.filter(({ until }) => until > now), echo];
    await this.userCode(method, slot, ...more);
  }

  private async userCode(methodName: string, ...args: unknown[]): Promise<unknown> {
    const call = { nodeId: this.nodeId, endpoint: 0, commandClass: COMMAND_CLASS.userCode, methodName, args };
    return (await this.socket.call('endpoint.invoke_cc_api', call)).response;
  }
}

function isKeypadLock({ endpoints, values }: JsonObject): boolean {
  const classes = [
    ...objectsOf(objectsOf(endpoints)[0]?.commandClasses).map(({ id }) => id),
    ...objectsOf(values).map(({ commandClass }) => commandClass),
  ];
  return classes.includes(COMMAND_CLASS.userCode) && classes.includes(COMMAND_CLASS.doorLock);
}

export class ZwaveDriver implements Driver {
  readonly name = 'Z-Wave JS';
  private readonly socket: ZwaveSocket;
  private readonly locks = new Map<unknown, ZwaveLock>();
  private homeId = 0;

  constructor(
    url: string,
    private readonly listener: Listener,
  ) {
    this.socket = new ZwaveSocket(url, {
      onState: (homeId, { nodes }) => {
        this.homeId = homeId;
        this.locks.clear();
        for (const node of objectsOf(nodes)) this.add(node);
      },
      onEvent: (event) => this.hear(event),
    });
  }

  get trouble(): string | undefined {
    return this.socket.isListening
      ? undefined
      : (this.socket.trouble.present ?? 'Z-Wave JS has not answered yet.');
  }

  devices(): Iterable<Lock> {
    return this.locks.values();
  }

  private add(node: JsonObject): void {
    const nodeId = numberOf(node.nodeId);
    if (nodeId === undefined || !isKeypadLock(node)) return;
    const id = `zwave-${this.homeId.toString(16).padStart(8, '0')}-${nodeId}`;
    const lock = this.locks.get(nodeId) ?? new ZwaveLock(id, nodeId, this.socket);
    lock.describe(node);
    this.locks.set(nodeId, lock);
  }

  private hear(event: JsonObject): void {
    if (event.event === 'ready') this.add(objectOf(event.nodeState));
    if (event.event === 'node removed') this.locks.delete(objectOf(event.node).nodeId);
    const lock = this.locks.get(event.nodeId);
    const happening = lock?.hear(event);
    if (lock && happening) this.listener(lock.id, happening);
  }
}
