import { newId } from '../../../support/client';
import { connected, DEVICE } from '../../../support/played-gateway';
import { sharedServer } from '../../../support/server';
import { atOnce, fromNow, HOUR, MINUTE, sleep } from '../../../support/wait';

const server = sharedServer();
const newKey = () => ({ 'idempotency-key': newId() });

describe('a lock', () => {
  test.each([
    ['nobody', 'remote_open_off', 'remote_open_off'],
    ['managers', 'device_offline', 'remote_open_off'],
    ['everyone', 'device_offline', 'device_offline'],
  ])('RemoteOpen %s, while it is offline', async (RemoteOpen, forOwner, forGuest) => {
    const { owner, guest, Mac, gateway } = await connected(server, { RemoteOpen });
    await gateway.find(DEVICE, { Online: false });
    expect(await guest.outcome('openMachine', { Mac })).toBe('no_access');
    await owner.grant(guest, Mac, 4);
    expect(await owner.outcome('openMachine', { Mac })).toBe(forOwner);
    expect(await guest.outcome('openMachine', { Mac })).toBe(forGuest);
    expect((await gateway.poll()).Commands).toEqual([]);
  });

  test('a command goes out in one answer, and retries share it and its outcome', async () => {
    const { owner, Mac, gateway } = await connected(server);
    for (const [Status, outcome] of [
      ['failed', 'device_failed'],
      ['done', 'ok'],
    ]) {
      const key = newKey();
      const tries = atOnce(3, () => owner.outcome('openMachine', { Mac }, key));
      const commands = await gateway.commands();
      expect(commands).toMatchObject([{ DeviceId: DEVICE, Action: 'open', Seconds: null }]);
      // The wait holds up none of the user's other changes.
      await owner.change(Mac, { MachineName: Status });
      for (const said of [Status, 'done']) await gateway.result(commands[0], said);
      expect(await tries).toEqual([outcome, outcome, outcome]);
      expect(await owner.outcome('openMachine', { Mac }, key)).toBe(outcome);
      expect((await gateway.poll()).Commands).toEqual([]);
    }
    expect(await owner.log(Mac)).toMatchObject([{ source: 'remote', authorized: true }]);
  });

  test('a command that has not gone out is withdrawn by a revocation', async () => {
    const { owner, guest, Mac, gateway } = await connected(server, { RemoteOpen: 'everyone' });
    await owner.grant(guest, Mac, 3);
    const opening = guest.outcome('openMachine', { Mac });
    await sleep(300);
    await owner.update(guest, Mac, 5);
    expect(await opening).toBe('no_access');
    expect((await gateway.poll()).Commands).toEqual([]);
  });

  test('a command is not given to a gateway that has hung up', async () => {
    const { owner, Mac, gateway } = await connected(server);
    const { Version } = await gateway.plan();
    const body = JSON.stringify({
      Token: gateway.token,
      Known: [{ DeviceId: DEVICE, Version }],
      WaitSeconds: 25,
    });
    await fetch(`${server.url}/gateway/getPlan`, {
      method: 'POST',
      body,
      signal: AbortSignal.timeout(500),
    }).catch(() => {});
    await sleep(200);
    const opening = owner.outcome('openMachine', { Mac });
    await sleep(300);
    expect(await gateway.during(opening)).toBe('ok');
  });

  test('a key with one use opens once, however fast it is pressed', async () => {
    const { owner, guest, Mac, gateway } = await connected(server, { RemoteOpen: 'everyone' });
    await owner.grant(guest, Mac, 3, { MaxUses: 1 });
    const first = guest.outcome('openMachine', { Mac });
    const [command] = await gateway.commands();
    expect(await guest.outcome('openMachine', { Mac })).toBe('machine_busy');
    await gateway.result(command);
    expect(await first).toBe('ok');
    expect(await guest.outcome('openMachine', { Mac })).toBe('no_access');
  });
});

describe('a relay', () => {
  /** It costs a yuan a minute. */
  async function washer(terms = { Money: 30 }, machine = {}) {
    const made = await connected(server, {
      Kind: 'relay',
      machine: { HourlyRate: 60, MaxUseMinutes: 120, ...machine },
    });
    const { owner, guest, Mac, gateway } = made;
    await owner.grant(guest, Mac, 3, terms);
    const start = (user = guest) => gateway.during(user.call('openMachine', { Mac }));
    return { ...made, start };
  }

  test.each([
    ['the balance', { Money: 0.51 }, {}, 30],
    ['MaxUseMinutes', { Money: 500 }, {}, 7200],
    ['18 hours', {}, { HourlyRate: 0, MaxUseMinutes: 2000 }, 64_800],
  ])('%s limits its time', async (_, terms, machine, Seconds) => {
    const { guest, Mac, gateway } = await washer(terms, machine);
    const answer = guest.call('openMachine', { Mac });
    expect(await gateway.answer()).toMatchObject({ Action: 'on', Seconds });
    expect(await answer).toMatchObject({ Seconds });
  });

  test('the end of access limits its time, a manager needs no credit, and less than a second is refused', async () => {
    const { Seconds } = await (await washer({ Money: 500, EndTime: fromNow(HOUR) })).start();
    expect(Seconds).toBeGreaterThan(3400);
    expect(Seconds).toBeLessThan(3600);
    const { owner, guest, Mac, start } = await washer({ Money: 0.01 });
    expect(await guest.outcome('openMachine', { Mac })).toBe('no_access');
    expect(await start(owner)).toMatchObject({ Seconds: 7200 });
  });

  test('it is busy from the command until it goes off, and is charged for that time', async () => {
    const { owner, guest, Mac, gateway } = await washer();
    const starting = guest.call('openMachine', { Mac });
    const [command] = await gateway.commands();
    expect(await owner.outcome('openMachine', { Mac })).toBe('machine_busy');
    await gateway.result(command);
    await starting;
    await gateway.event('switched_off', { OccurredAt: fromNow(-MINUTE) });
    expect(await guest.outcome('openMachine', { Mac })).toBe('machine_busy');
    const [{ startedAt }] = await guest.usage(Mac);
    await gateway.event('switched_off', {
      OccurredAt: new Date(Date.parse(startedAt) + 2 * MINUTE).toISOString(),
    });
    expect(await guest.usage(Mac)).toMatchObject([{ endedBy: 'stop', cost: 2 }]);
    expect(await gateway.during(owner.outcome('openMachine', { Mac }))).toBe('ok');
  });

  test('a lost report costs no more than Seconds, and a late one neither', async () => {
    const { guest, Mac, gateway, start } = await washer({ Money: 0.02 });
    expect(await start()).toMatchObject({ Seconds: 1 });
    await sleep(1100);
    await gateway.event('switched_off', { OccurredAt: fromNow(30_000) });
    expect(await guest.usage(Mac)).toMatchObject([{ endedBy: 'limit', cost: 0.02 }]);
    expect(await guest.balance(Mac)).toBe(0);
  });

  test("a phone's reports neither start nor end a use, and take none", async () => {
    const { guest, Mac, start } = await washer({ Money: 30, MaxUses: 1 });
    await guest.report(Mac, 'Use');
    expect(await guest.usage(Mac)).toEqual([]);
    await start();
    await guest.report(Mac, 'Stop');
    expect(await guest.usage(Mac)).toMatchObject([{ endedAt: null }]);
  });

  test('a use that a phone began before the link does not swallow the next', async () => {
    const { owner, guest, Mac, gateway, start } = await washer();
    await owner.call('unlinkDevice', { Mac });
    await guest.report(Mac, 'Use', { OccurredAt: fromNow(-MINUTE) });
    await gateway.link(Mac, { Kind: 'relay' });
    await start();
    expect(await guest.usage(Mac)).toMatchObject([{ endedBy: 'stop' }, { endedAt: null }]);
  });

  test('its user or a manager stops it, and nobody else', async () => {
    const { owner, guest, Mac, gateway, start } = await washer();
    const neighbour = await server.user();
    await owner.grant(neighbour, Mac, 3, { Money: 5 });
    expect(await guest.outcome('stopMachine', { Mac })).toBe('no_running_use');
    for (const stopper of [guest, owner]) {
      await start();
      expect(await neighbour.outcome('stopMachine', { Mac })).toBe('not_manager');
      expect(await gateway.during(stopper.outcome('stopMachine', { Mac }), 'failed')).toBe('device_failed');
      expect((await guest.usage(Mac)).at(-1)).toMatchObject({ endedAt: null });
      expect(await gateway.during(stopper.outcome('stopMachine', { Mac }))).toBe('ok');
      await gateway.event('switched_off');
    }
    const stops = (await owner.log(Mac)).filter(({ action }) => action === '1');
    const stop = { source: 'remote', authorized: true, User: { id: guest.id } };
    expect(stops).toMatchObject([
      { ...stop, reportedBy: null },
      { ...stop, reportedBy: owner.id },
    ]);
  });

  test.each([
    ['a revocation', ({ owner, guest, Mac }) => owner.update(guest, Mac, 5)],
    ['taking the credit away', ({ owner, guest, Mac }) => owner.adjust(guest, Mac, -30)],
    ['endUse', ({ owner, guest, Mac }) => owner.call('endUse', { Mac, UserList: { UserId: guest.id } })],
    ['an unlink', ({ owner, Mac }) => owner.call('unlinkDevice', { Mac })],
    ['an earlier end', ({ owner, guest, Mac }) => owner.update(guest, Mac, 3, { EndTime: fromNow(1500) })],
  ])('%s switches it off', async (_, change) => {
    const made = await washer();
    await made.start();
    await change(made);
    expect(await made.gateway.answer()).toMatchObject({ Action: 'off' });
    expect(await made.guest.usage(made.Mac)).toMatchObject([{ endedBy: 'stop' }]);
  });

  test('a rate that its user cannot pay switches a free run off', async () => {
    const { owner, Mac, gateway, start } = await washer({}, { HourlyRate: 0 });
    await start();
    await owner.change(Mac, { HourlyRate: 6 });
    expect(await gateway.answer()).toMatchObject({ Action: 'off' });
  });

  test("a key's last use runs to its end, unless the key is revoked", async () => {
    const { owner, guest, Mac, gateway, start } = await washer({ Money: 30, MaxUses: 1 });
    await start();
    await owner.adjust(guest, Mac, 1);
    expect((await gateway.poll()).Commands).toEqual([]);
    const runsUntil = async (user) => (await user.call('listUserAccess')).Machines[0].runsUntil;
    expect(Date.parse(await runsUntil(guest)) - Date.now()).toBeGreaterThan(28 * MINUTE);
    expect(await runsUntil(owner)).toBeNull();
    await owner.update(guest, Mac, 5);
    expect(await gateway.answer()).toMatchObject({ Action: 'off' });
    expect(await runsUntil(guest)).toBeNull();
  });

  test('the news of its end may come before its confirmation', async () => {
    const { guest, Mac, gateway } = await washer();
    const starting = guest.outcome('openMachine', { Mac });
    const [command] = await gateway.commands();
    await gateway.event('switched_off');
    await gateway.result(command);
    expect(await starting).toBe('ok');
    expect(await guest.usage(Mac)).toMatchObject([{ endedBy: 'stop' }]);
  });
});
