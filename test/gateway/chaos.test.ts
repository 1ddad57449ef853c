// Random grants, revocations and schedules against a faulty lock, while days pass and the server, the gateway and
// the bridge die and return. CHAOS_SEED and CHAOS_STEPS search further. The seed decides the steps, not their timing.
import { SecretBox } from '../../src/platform/secrets/secret-box';
import { FaultyLock, seededRandom } from '../support/faulty-lock';
import { MovedClock } from '../support/moved-clock';
import { pinOf } from '../support/played-gateway';
import { RunningGateway, startSimulatedBridge } from '../support/running-gateway';
import { startServer } from '../support/server';
import { SECRET_KEY } from '../support/storage';
import { atOnce, DAY, eventually, HOUR, MINUTE, sleep } from '../support/wait';

const SEED = Number(process.env.CHAOS_SEED ?? 1);
const STEPS = Number(process.env.CHAOS_STEPS ?? 200);
const SLOTS = 16;
const secrets = new SecretBox(Buffer.from(SECRET_KEY, 'hex'));

class Story {
  static async begin(seed, masks) {
    const clock = new MovedClock();
    const lock = new FaultyLock({
      slots: SLOTS,
      masks,
      random: seededRandom(seed + 1),
      now: () => clock.now(),
    });
    const byHand = new Map([2, 5].map((slot) => [slot, `9000000${slot}`]));
    for (const [slot, digits] of byHand) lock.codes.set(slot, digits);
    const [server, bridge] = await Promise.all([startServer(clock.env), startSimulatedBridge(lock)]);
    const [owner, ...users] = await atOnce(7, () => server.user());
    const gateway = await RunningGateway.start(owner, { ZWAVE_URL: bridge.url, ...clock.env });
    const Mac = await gateway.link();
    const parts = {
      server: { die: () => server.stop('SIGKILL'), revive: () => server.start() },
      gateway: { die: () => gateway.kill(), revive: () => gateway.start() },
      bridge: { die: () => bridge.stop(), revive: () => bridge.start() },
    };
    const facts = { clock, lock, byHand, server, owner, users, gateway, Mac, parts };
    return Object.assign(new Story(), facts, {
      random: seededRandom(seed),
      down: new Set(),
      seenOnLock: new Set(),
    });
  }

  pick(items) {
    return items[Math.floor(this.random() * items.length)];
  }

  terms() {
    const start = this.pick([0, 0, 10 * MINUTE, 5 * HOUR, DAY]);
    const hour = Math.floor(this.random() * 24);
    const range = { Days: [1, 2, 3, 4, 5, 6, 7], From: `${hour}:00`, To: `${(hour + 9) % 24}:00` };
    const window = {
      StartTime: this.clock.fromNow(start),
      EndTime: this.clock.fromNow(start + this.pick([HOUR, 2 * DAY])),
    };
    return this.pick([{}, window, window, { Schedule: [range] }, { MaxUses: 2 }]);
  }

  async changeAccess() {
    const { owner, Mac } = this;
    const user = this.pick(this.users);
    const terms = this.terms();
    const change = this.pick([
      () => owner.tryGrant(user, Mac, 3, terms),
      () => owner.tryGrant(user, Mac, 3, terms),
      () => owner.tryUpdate(user, Mac, 3, terms),
      () => owner.tryUpdate(user, Mac, 5),
      () => owner.tryGrant(user, Mac, 5, { EndTime: this.clock.fromNow(3 * HOUR) }),
      () => user.outcome('changePin', { Mac }),
    ]);
    if (!this.down.has('server')) await change();
  }

  passTime(ms) {
    this.clock.advance(ms);
    this.lock.catchUp();
  }

  /** A slot that the gateway has just read, or is waiting to see filled, is one that no lock could keep safe. */
  setCodeByHand() {
    const slot = SLOTS - Math.floor(this.random() * 5);
    if (this.lock.touched.has(slot) || this.byHand.has(slot)) return;
    this.byHand.set(slot, `900000${slot}`);
    this.lock.codes.set(slot, `900000${slot}`);
  }

  /** A part is more often up than down. */
  async killOrRevive() {
    const victim = this.pick(Object.keys(this.parts));
    const isRevival = this.random() < 0.6;
    const name = isRevival ? [...this.down][0] : victim;
    if (this.down.delete(name)) await this.parts[name].revive();
    else if (!isRevival) {
      this.down.add(name);
      await this.parts[name].die();
    }
  }

  async step() {
    const luck = this.random();
    if (luck < 0.35) await this.changeAccess();
    else if (luck < 0.6) this.passTime(this.pick([3000, 10_000, MINUTE]));
    else if (luck < 0.78) this.passTime(this.pick([20 * MINUTE, 3 * HOUR, 11 * HOUR]));
    else if (luck < 0.86) this.lock.type(this.pick([...this.lock.codes.values()]));
    else if (luck < 0.88) this.setCodeByHand();
    else await this.killOrRevive();
    // Long enough for the gateway to notice that time has passed.
    await sleep(this.pick([20, 250, 250, 500]));
  }

  ownDigits() {
    const byHand = new Set(this.byHand.values());
    return [...this.lock.codes.values()].filter((digits) => !byHand.has(digits));
  }

  async listedPins() {
    const { Pins } = await this.owner.call('listMachinePins', { Mac: this.Mac });
    const rows = await this.server.sql(
      'SELECT p.id, c.digits FROM pins p JOIN pin_codes c ON c.id = p.codeId',
    );
    const digitsOf = new Map(rows.map(({ id, digits }) => [id, secrets.open(digits)]));
    return Pins.map(({ id, state }) => ({ state, digits: digitsOf.get(id) }));
  }

  /** The digits that were on the lock from before the server was asked until after, and that it lists as off or not at all. */
  async unaccounted() {
    const throughout = new Set(this.ownDigits());
    for (const digits of throughout) this.seenOnLock.add(digits);
    const drop = (digits) => throughout.delete(digits);
    this.lock.on('code', drop);
    const listed = await this.listedPins().catch((error) => {
      // The server is down.
      if (error.name !== 'TypeError') throw error;
      throughout.clear();
      return [];
    });
    this.lock.off('code', drop);
    return [...throughout].filter(
      (digits) => !listed.some((pin) => pin.digits === digits && pin.state !== 'scheduled'),
    );
  }

  async digitsWithAccess() {
    const digits = [];
    for (const user of [this.owner, ...this.users])
      if ((await user.call('checkAccess', { Mac: this.Mac })).Access.allowed)
        digits.push((await pinOf(user, this.Mac)).pin);
    return digits.sort();
  }
}

test.concurrent.each([
  ['shows its codes', false],
  ['masks them', true],
])('a faulty lock that %s ends up right, and nothing on it is ever listed as gone', async (_, masks) => {
  const story = await Story.begin(2 * SEED + Number(masks), masks);
  const lies = [];
  let isWatching = true;
  const watching = (async () => {
    for (; isWatching; await sleep(40)) lies.push(...(await story.unaccounted()));
  })();

  for (let steps = 0; steps < STEPS; steps++) await story.step();
  for (const name of story.down) await story.parts[name].revive();
  story.lock.isFaulty = false;
  // A PIN that was refused again and again waits up to a day for its next try.
  for (let hours = 0; hours < 26; hours += 2) {
    story.passTime(2 * HOUR);
    await sleep(300);
  }
  const isQuiet = async () => {
    story.passTime(20_000);
    await sleep(300);
    const states = (await story.listedPins()).map(({ state }) => state);
    return states.every((state) => /^(set|scheduled)$/.test(state)) && story.lock.late.length === 0;
  };
  await eventually(isQuiet, 'all to be quiet');
  isWatching = false;
  await watching;

  expect(lies).toEqual([]);
  expect(story.ownDigits().sort()).toEqual(await story.digitsWithAccess());
  expect([...story.lock.codes]).toEqual(expect.arrayContaining([...story.byHand]));
  expect(story.seenOnLock.size).toBeGreaterThan(5);
});
