// Keypad locks through Zigbee2MQTT.
//
// It gives no answer to a request. It publishes the lock's whole cached state whenever anything happens, so a stale
// status looks like an answer. A status that has changed is proof. One that has not is believed only after it has come
// back twice, each time in a message with no other news, with no failure logged and with silence in between.
import { SECOND } from '../duration.js';
import type { Capacity, Reading } from '../plan/ledger.js';
import { Answers } from './answers.js';
import type { Broker } from './broker.js';
import type { Driver, Happening, Listener, Lock, Outcome } from './driver.js';
import { type JsonObject, numberOf, objectOf, objectsOf, parseJson, textOf } from './json.js';

/** It does not say how many a lock has, but it refuses a slot beyond them. */
const MOST_SLOTS = 1000;
/** Longer than its own wait for the radio. */
const ANSWER_TIMEOUT = 12 * SECOND;
const SILENCE_MS = 100;
const MAX_ASKS = 5;
/** Fields that differ from message to message without being news. */
const NO_NEWS = /^(users|linkquality|last_seen|elapsed|action.*)$/;

type Heard =
  /** `before` is undefined for the first state since the bridge or the connection came up. */
  { state: JsonObject; before: JsonObject | undefined } | { failure: string };

const statusIn = (state: JsonObject, slot: number): string =>
  textOf(objectOf(objectOf(state.users)[slot]).status);

const newsIn = (state: JsonObject): string =>
  JSON.stringify(Object.entries(state).filter(([field]) => !NO_NEWS.test(field)));

/** With `expose_pin` there are digits too, but the cache keeps old ones, so only the status is used. */
function readingOf(status: string): Reading {
  if (status === 'available') return { status: 'empty' };
  if (status === 'enabled' || status === 'disabled') return { status, digits: null };
  return { status: status === 'out of range' || status === 'not_supported_255' ? 'missing' : 'unknown' };
}

function happeningIn({
  action,
  action_source_name: source,
  action_user: user,
}: JsonObject): Happening | undefined {
  const slot = numberOf(user);
  if (action === 'unlock' && source === 'keypad') return { kind: 'keypad', slot };
  if (action === 'unlock' && source !== 'rf' && source !== 'manual')
    return { kind: 'keypad', slot: undefined };
  if (action === 'key_unlock' || action === 'manual_unlock' || (action === 'unlock' && source === 'manual'))
    return { kind: 'opened_by_hand' };
  if (textOf(action).startsWith('unlock_failure_')) return { kind: 'wrong_pin' };
  return textOf(action).startsWith('pin_code_') ? { kind: 'codes_changed', slot } : undefined;
}

class ZigbeeLock implements Lock {
  readonly kind = 'lock';
  readonly id: string;
  readonly heard = new Answers<Heard>();
  name = '';
  battery: number | undefined;
  state: JsonObject | undefined;

  constructor(
    private readonly address: string,
    private readonly bridge: Zigbee2mqttDriver,
  ) {
    this.id = `zigbee-${address}`;
  }

  get isOnline(): boolean {
    return this.bridge.reaches(this.name);
  }

  measure(): Promise<Capacity> {
    return Promise.resolve({ slots: MOST_SLOTS, masks: true });
  }

  async read(slot: number): Promise<Reading> {
    let unproven: string | undefined;
    for (let asks = 0; asks < MAX_ASKS; asks++) {
      const { status, isProof } = await this.ask(slot);
      if (isProof || status === unproven) return readingOf(status);
      const isInterrupted = await this.heard.next(SILENCE_MS, () => true);
      unproven = isInterrupted ? undefined : status;
    }
    throw new Error("The lock's answer cannot be told from the bridge's cache");
  }

  set(slot: number, digits: string): Promise<void> {
    return this.write(slot, digits);
  }

  clear(slot: number): Promise<void> {
    return this.write(slot, null);
  }

  async open(): Promise<Outcome> {
    this.send('set', { state: 'UNLOCK' });
    const isConfirmed = await this.heard.next(ANSWER_TIMEOUT, (heard) => {
      // The radio's time-out does not say whether the command or only its answer was lost.
      if ('failure' in heard) return heard.failure.includes("'set' 'state'") ? false : undefined;
      const { state, before } = heard;
      const hasTurned =
        state.lock_state === 'unlocked' && before !== undefined && before.lock_state !== 'unlocked';
      return hasTurned || (state.action === 'unlock' && state.action_source_name === 'rf') || undefined;
    });
    return isConfirmed ? 'done' : 'unknown';
  }

  hear(state: JsonObject, isRetained: boolean): Happening[] {
    this.battery = numberOf(state.battery) ?? this.battery;
    if (isRetained) return [];
    const before = this.state;
    this.state = state;
    this.heard.deliver({ state, before });
    const hasJammed =
      state.lock_state === 'not_fully_locked' && before && before.lock_state !== state.lock_state;
    return [happeningIn(state), hasJammed ? ({ kind: 'jammed' } as const) : undefined].filter(
      (each) => each !== undefined,
    );
  }

  /** The digits go as text, or a leading zero would be lost. Null clears the slot. */
  private write(slot: number, digits: string | null): Promise<void> {
    this.send('set', { pin_code: { user: slot, pin_code: digits } });
    return Promise.resolve();
  }

  private async ask(slot: number): Promise<{ status: string; isProof: boolean }> {
    this.send('get', { pin_code: { user: slot } });
    const answer = await this.heard.next(ANSWER_TIMEOUT, (heard) => {
      if ('failure' in heard) {
        if (!heard.failure.includes("'get' 'pin_code'")) return undefined;
        return heard.failure.includes('in range') ? { status: 'out of range', isProof: true } : null;
      }
      const { state, before } = heard;
      const status = statusIn(state, slot);
      if (status === '') return undefined;
      if (before && status !== statusIn(before, slot)) return { status, isProof: true };
      const hasOtherNews =
        Boolean(state.action) || (before !== undefined && newsIn(state) !== newsIn(before));
      return hasOtherNews ? undefined : { status, isProof: false };
    });
    if (!answer) throw new Error('The lock did not answer');
    return answer;
  }

  /** By the radio's address, so that a lock which was just renamed cannot get another's command. */
  private send(verb: 'get' | 'set', request: object): void {
    if (!this.bridge.publish(`${this.address}/${verb}`, request))
      throw new Error('Zigbee2MQTT is not connected');
  }
}

function isKeypadLock({ definition, disabled }: JsonObject): boolean {
  const exposes = objectsOf(objectOf(definition).exposes);
  return (
    !disabled &&
    exposes.some(({ type }) => type === 'lock') &&
    exposes.some(({ property }) => property === 'pin_code')
  );
}

/** Older versions send the bare word. */
const saysOnline = (payload: string): boolean => (objectOf(parseJson(payload)).state ?? payload) === 'online';

export class Zigbee2mqttDriver implements Driver {
  readonly name = 'Zigbee2MQTT';
  /** By the radio's address. */
  private locks = new Map<string, ZigbeeLock>();
  private readonly unavailable = new Set<string>();
  private isUp = false;

  constructor(
    private readonly broker: Broker,
    private readonly base: string,
    private readonly listener: Listener,
  ) {
    broker.subscribe({
      filters: [`${base}/#`],
      onMessage: (topic, payload, isRetained) =>
        this.receive(topic.slice(base.length + 1), payload, isRetained),
      onConnect: () => this.restart(false),
    });
  }

  get trouble(): string | undefined {
    return (
      this.broker.trouble ??
      (this.isUp ? undefined : `Zigbee2MQTT is not online under the topic ${this.base}.`)
    );
  }

  devices(): Iterable<Lock> {
    return this.locks.values();
  }

  reaches(name: string): boolean {
    return this.trouble === undefined && !this.unavailable.has(name);
  }

  publish(topic: string, request: object): boolean {
    return this.isUp && this.broker.publish(`${this.base}/${topic}`, JSON.stringify(request));
  }

  /** After a restart its cache may be an older one, so a status that differs then proves nothing. */
  private restart(isUp: boolean): void {
    this.isUp = isUp;
    for (const lock of this.locks.values()) lock.state = undefined;
  }

  private receive(topic: string, payload: string, isRetained: boolean): void {
    if (topic === 'bridge/state') this.restart(saysOnline(payload));
    else if (topic === 'bridge/devices') this.list(objectsOf(parseJson(payload)));
    else if (topic === 'bridge/logging' && !isRetained)
      this.noteFailure(textOf(objectOf(parseJson(payload)).message));
    else if (topic.endsWith('/availability')) {
      const name = topic.slice(0, -'/availability'.length);
      if (payload === '' || saysOnline(payload)) this.unavailable.delete(name);
      else this.unavailable.add(name);
    } else if (payload !== '') {
      const lock = [...this.locks.values()].find(({ name }) => name === topic);
      if (!lock) return;
      for (const happening of lock.hear(objectOf(parseJson(payload)), isRetained))
        this.listener(lock.id, happening);
    }
  }

  private list(devices: JsonObject[]): void {
    const known = this.locks;
    this.locks = new Map();
    for (const device of devices.filter(isKeypadLock)) {
      const address = textOf(device.ieee_address);
      const lock = known.get(address) ?? new ZigbeeLock(address, this);
      lock.name = textOf(device.friendly_name) || address;
      this.locks.set(address, lock);
    }
  }

  private noteFailure(message: string): void {
    for (const lock of this.locks.values())
      if (message.includes(` to '${lock.name}' failed`)) lock.heard.deliver({ failure: message });
  }
}
