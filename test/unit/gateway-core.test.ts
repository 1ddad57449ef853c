// The gateway's rules for one lock, in simulated time.
import { LockKeeper } from '../../gateway/src/lock-keeper';
import { EMPTY_LEDGER } from '../../gateway/src/plan/ledger';
import { nextStep } from '../../gateway/src/plan/next-step';
import { pinStates } from '../../gateway/src/plan/pin-states';
import { duePins } from '../../gateway/src/plan/plan';
import { SimulatedLock } from '../../tools/simulated/lock';
import { FaultyLock, seededRandom } from '../support/faulty-lock';
import { DAY, HOUR, MINUTE } from '../support/wait';

jest.mock('../../gateway/src/log', () => ({ log: () => undefined }));

const START = Date.parse('2030-01-01T00:00:00Z');
const removal = (id) => ({ id, digits: null, slot: null, reportedVersion: 0, spans: [] });
const pin = (id, spans = [[START, null]]) => ({ ...removal(id), digits: String(480_210 + id), spans });

/** A keeper with a lock, a clock and a disk that the test works. */
class Bench {
  constructor(lock = new SimulatedLock('Front', 5)) {
    Object.assign(this, {
      lock,
      now: START,
      calls: [],
      events: [],
      file: { plan: { version: 0, pins: [] }, ledger: EMPTY_LEDGER },
    });
    this.restart();
  }

  /** Whatever was not on disk is lost. */
  restart() {
    const note = (call, slot) => this.calls.push({ call, slot, at: this.now });
    const device = {
      kind: 'lock',
      isOnline: true,
      measure: async () => ({ slots: this.lock.slots, masks: false }),
      read: async (slot) => {
        note('read', slot);
        const digits = this.lock.read(slot);
        if (digits === null) throw new Error('No answer');
        if (this.misread?.(slot)) return this.misread(slot);
        return digits === ''
          ? { status: 'empty' }
          : { status: 'enabled', digits: this.lock.masks ? null : digits };
      },
      set: async (slot, digits) => (note('set', slot), this.lock.write(slot, digits)),
      clear: async (slot) => (note('clear', slot), this.lock.write(slot, '')),
    };
    this.keeper = new LockKeeper('front', this.file, {
      clock: { now: () => this.now },
      disk: { write: (_, file) => Boolean((this.file = JSON.parse(JSON.stringify(file)))) },
      outbox: { addEvent: (_, kind, pin) => this.events.push({ kind, pinId: pin?.PinId }) },
      deviceOf: () => device,
      onNews: () => this.onNews?.(),
    });
  }

  follow(...pins) {
    this.keeper.follow({ version: this.keeper.plan.version + 1, pins });
    return this.pass(0);
  }

  /** Time jumps from one step to the next. */
  async pass(ms) {
    const end = this.now + ms;
    for (;;) {
      this.lock.catchUp?.();
      this.keeper.tick();
      await new Promise(setImmediate);
      if (this.now >= end) return;
      this.now = Math.min(end, nextStep(this.keeper.plan, this.keeper.ledger, this.now).until);
    }
  }

  stateOf(id) {
    return [...pinStates(this.keeper.plan, this.keeper.ledger, this.now)].find(
      ([planned]) => planned.id === id,
    )?.[1];
  }

  made(call) {
    return this.calls.filter((each) => each.call === call);
  }
}

test('with nothing to change it writes nothing, and reads each of its slots once a day', async () => {
  const bench = new Bench();
  await bench.follow(pin(1), pin(2));
  bench.calls = [];
  await bench.pass(30 * DAY);
  expect(bench.calls.map(({ call }) => call)).toEqual(Array(60).fill('read'));
});

test('a PIN is on for exactly its spans', async () => {
  const bench = new Bench();
  const spans = [0, DAY].map((day) => [START + day + HOUR, START + day + 2 * HOUR]);
  await bench.follow(pin(1, spans));
  await bench.pass(3 * DAY);
  expect(bench.made('set').map(({ at }) => at)).toEqual(spans.map(([start]) => start));
  expect(bench.made('clear').map(({ at }) => at)).toEqual(spans.map(([, end]) => end));
});

test('new digits go into the slot that has been free longest, after the old ones are off', async () => {
  const bench = new Bench(new SimulatedLock('Front', 3));
  await bench.follow(pin(1), pin(2), pin(3));
  await bench.follow(pin(1), pin(2), removal(3));
  await bench.pass(MINUTE);
  bench.calls = [];
  await bench.follow(removal(1), pin(2), pin(4));
  expect(bench.calls.filter(({ call }) => call !== 'read')).toMatchObject([
    { call: 'clear', slot: 1 },
    { call: 'set', slot: 3 },
  ]);
});

test("a late event is its former holder's, and a later one or a stranger's is unknown", async () => {
  const bench = new Bench();
  await bench.follow(pin(1));
  await bench.follow(removal(1), pin(2));
  for (const slot of [1, 2, 4]) bench.keeper.hear({ kind: 'keypad', slot });
  await bench.pass(HOUR);
  bench.keeper.hear({ kind: 'keypad', slot: 1 });
  const unknown = { kind: 'unknown_pin', pinId: undefined };
  expect(bench.events).toEqual([{ kind: 'pin', pinId: 1 }, { kind: 'pin', pinId: 2 }, unknown, unknown]);
});

test('a set is tried three times in five minutes, and then ever more slowly', async () => {
  const bench = new Bench(new SimulatedLock('Front', 5, true));
  bench.lock.write = () => undefined;
  await bench.follow(pin(1));
  await bench.pass(5 * MINUTE);
  expect(bench.made('set')).toHaveLength(3);
  expect(bench.stateOf(1)).toEqual({ State: 'failed', Problem: 'refused' });
  await bench.pass(7 * DAY);
  expect(bench.made('set').length).toBeGreaterThan(10);
  expect(bench.made('set').length).toBeLessThan(20);
});

test('a removal that the lock ignores is retried for ever, and never reported absent', async () => {
  const bench = new Bench();
  await bench.follow(pin(1));
  bench.lock.write = () => undefined;
  await bench.follow(removal(1));
  await bench.pass(DAY);
  expect(bench.made('clear').at(-1).at).toBeGreaterThan(bench.now - 6 * MINUTE);
  expect(bench.stateOf(1)).toBeUndefined();
});

test('a silent lock makes a PIN unreachable after five minutes, until it answers', async () => {
  const bench = new Bench();
  bench.lock.read = () => null;
  await bench.follow(pin(1));
  await bench.pass(5 * MINUTE);
  expect(bench.stateOf(1)).toEqual({ State: 'failed', Problem: 'unreachable' });
  delete bench.lock.read;
  await bench.pass(2 * MINUTE);
  expect(bench.stateOf(1)).toMatchObject({ State: 'set' });
});

test('the daily check repairs a lost PIN, and leaves a code that someone put in its place', async () => {
  const bench = new Bench();
  await bench.follow(pin(1), pin(2));
  bench.lock.codes.delete(1);
  bench.lock.codes.set(2, '90817263');
  await bench.pass(DAY);
  await bench.follow(pin(1), removal(2));
  expect([...bench.lock.codes.values()].sort()).toEqual([pin(1).digits, '90817263']);
});

test('a code that was set by hand over a PIN is not cleared with it', async () => {
  const bench = new Bench();
  await bench.follow(pin(1));
  await bench.pass(MINUTE);
  bench.lock.codes.set(1, '90817263');
  await bench.follow(removal(1));
  expect(bench.made('clear')).toEqual([]);
  expect(bench.stateOf(1)).toEqual({ State: 'absent' });
});

test('one reading that wrongly finds a slot empty does not lose its PIN', async () => {
  const bench = new Bench(new SimulatedLock('Front', 5, true));
  await bench.follow(pin(1));
  bench.lock.read = () => (delete bench.lock.read, '');
  await bench.pass(DAY);
  await bench.follow(removal(1));
  expect(bench.lock.codes.size).toBe(0);
});

test('digits that the lock has cut short are cleared, and count as refused', async () => {
  const bench = new Bench();
  const { write } = bench.lock;
  bench.lock.write = (slot, digits) => write.call(bench.lock, slot, digits.slice(0, 4));
  await bench.follow(pin(1));
  await bench.pass(5 * MINUTE);
  expect(bench.lock.codes.size).toBe(0);
  expect(bench.stateOf(1)).toEqual({ State: 'failed', Problem: 'refused' });
});

test('a lock that disables every code is not written to without end', async () => {
  const bench = new Bench();
  bench.misread = (slot) => bench.lock.codes.has(slot) && { status: 'disabled', digits: null };
  await bench.follow(pin(1), pin(2));
  await bench.pass(DAY);
  expect(bench.made('set').length).toBeLessThan(25);
});

test('a slot whose status the lock cannot tell is cleared all the same', async () => {
  const bench = new Bench();
  await bench.follow(pin(1));
  await bench.pass(MINUTE);
  bench.misread = (slot) => bench.lock.codes.has(slot) && { status: 'unknown' };
  await bench.follow(removal(1));
  expect(bench.stateOf(1)).toEqual({ State: 'absent' });
  expect(bench.lock.codes.size).toBe(0);
});

test('a lock counts as silent after a minute without an answer, also once nothing is left to do', async () => {
  const bench = new Bench();
  await bench.follow(pin(1));
  bench.lock.read = () => null;
  await bench.follow(pin(1), pin(2));
  await bench.follow(pin(1), removal(2));
  await bench.pass(2 * MINUTE);
  expect(bench.keeper.isSilent).toBe(true);
  delete bench.lock.read;
  await bench.pass(2 * MINUTE);
  expect(bench.keeper.isSilent).toBe(false);
});

test('a slot that the server names is not taken back after the gateway has cleared it', async () => {
  const bench = new Bench(new SimulatedLock('Front', 5, true));
  await bench.follow(pin(1, [[START, START + MINUTE]]));
  await bench.pass(HOUR);
  bench.lock.codes.set(1, '90817263');
  await bench.follow({ ...removal(1), slot: 1, reportedVersion: bench.keeper.plan.version });
  expect(bench.lock.has('90817263')).toBe(true);
});

test('a duplicate that the lock announces is reported at once, also where it masks', async () => {
  const bench = new Bench(new SimulatedLock('Front', 5, true));
  bench.lock.codes.set(5, pin(1).digits);
  await bench.follow(pin(1));
  bench.keeper.hear({ kind: 'duplicate' });
  expect(bench.stateOf(1)).toEqual({ State: 'failed', Problem: 'duplicate' });
});

test('over many random histories, what is reported absent is off, and the lock ends up right', async () => {
  for (let seed = 1; seed <= 150; seed++) {
    const random = seededRandom(seed * 7919);
    const bench = new Bench(
      new FaultyLock({ slots: 7, masks: seed % 2 === 0, random, now: () => bench.now }),
    );
    bench.lock.codes.set(2, '90817263');
    const lies = [];
    bench.onNews = () => {
      const due = duePins(bench.keeper.plan, bench.now);
      for (const [{ id }, { State }] of pinStates(bench.keeper.plan, bench.keeper.ledger, bench.now)) {
        const { digits } = pin(id);
        const mayOpen = bench.lock.has(digits) || bench.lock.late.some((write) => write.digits === digits);
        if (State === 'absent' && !due.has(id) && mayOpen) lies.push({ seed, id });
      }
    };
    let pins = [];
    for (let id = 1; id <= 25; id++) {
      const start = bench.now + (random() < 0.5 ? 0 : random() * MINUTE);
      const live = pins.filter(({ digits }) => digits !== null);
      const leaver =
        live.length >= 5 || random() < 0.3 ? live[Math.floor(random() * live.length)] : undefined;
      pins = pins.map((each) => (each === leaver ? removal(each.id) : each));
      pins.push(pin(id, [[start, random() < 0.5 ? null : start + random() * 3 * MINUTE]]));
      await bench.follow(...pins);
      if (random() < 0.2) bench.restart();
      await bench.pass(random() * (random() < 0.7 ? 10_000 : 5 * MINUTE));
    }
    bench.lock.isFaulty = false;
    await bench.pass(6 * HOUR);
    const due = [...duePins(bench.keeper.plan, bench.now).values()].map(({ digits }) => digits);
    expect(lies).toEqual([]);
    expect({ seed, codes: [...bench.lock.codes.values()].sort() }).toEqual({
      seed,
      codes: [...due, '90817263'].sort(),
    });
  }
});
