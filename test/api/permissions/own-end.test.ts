// A manager whose own access ends adds nothing after that end, by any route.
import { outcomeOf } from '../../support/client';
import { rented } from '../../support/rented';
import { sharedServer } from '../../support/server';
import { DAY, fromNow } from '../../support/wait';

const server = sharedServer();

const EndTime = fromNow(DAY);

/** A tenant with open access and this grant's credit, and an administrator until tomorrow. */
async function withStandIn(grant) {
  const fixture = await rented(server, {}, grant);
  const manager = await server.user();
  await fixture.owner.grant(manager, fixture.Mac, 2, { EndTime });
  return { ...fixture, manager };
}

const changeMachine = ({ manager, Mac }, fields) =>
  manager.outcome('updateMachine', { MachineInfo: { Mac, ...fields } });

const WAYS_TO_GIVE_CREDIT = [
  ['a top-up', async ({ manager, guest, Mac }) => manager.decide(await guest.apply(Mac, { Money: 5 }), 1)],
  ['an edit', ({ manager, guest, Mac }) => manager.tryUpdate(guest, Mac, undefined, { Money: 20 })],
  ['an adjustment', ({ manager, guest, Mac }) => manager.adjust(guest, Mac, 5).then(outcomeOf)],
  ['a short grant', ({ manager, guest, Mac }) => manager.tryGrant(guest, Mac, 3, { Money: 5, EndTime })],
];

test.each(WAYS_TO_GIVE_CREDIT)('%s is refused for someone without credit', async (_, give) => {
  expect(await give(await withStandIn({ Money: 0 }))).toBe('beyond_own_access');
});

test.each(WAYS_TO_GIVE_CREDIT)(
  '%s is theirs to give to someone whose credit a running use is about to take',
  async (_, give) => {
    const fixture = await withStandIn({ Money: 3 });
    await fixture.use(1);
    expect(await give(fixture)).toBe('ok');
  },
);

test('they set any rate but 0', async () => {
  const fixture = await withStandIn();
  expect(await changeMachine(fixture, { HourlyRate: 0 })).toBe('beyond_own_access');
  expect(await changeMachine(fixture, { HourlyRate: 0.01, MaxUseMinutes: 5 })).toBe('ok');
  await fixture.owner.change(fixture.Mac, { HourlyRate: 0 });
  expect(await changeMachine(fixture, { HourlyRate: 0 })).toBe('ok');
});

test('they move the machine to another zone unless that shifts a schedule which outlasts them', async () => {
  const Schedule = [{ Days: [1], From: '09:00', To: '10:00' }];
  const [short, lasting] = [await withStandIn({ Schedule, EndTime }), await withStandIn({ Schedule })];
  expect(await changeMachine(short, { TimeZone: 'Asia/Tokyo' })).toBe('ok');
  expect(await changeMachine(lasting, { TimeZone: 'Asia/Tokyo' })).toBe('beyond_own_access');
  expect(await changeMachine(lasting, { TimeZone: 'Asia/Shanghai' })).toBe('ok');
});

test('they cannot leave an additive record with no end, even above access that has none', async () => {
  const { manager, guest, Mac } = await withStandIn();
  expect(await manager.tryGrant(guest, Mac, 4, { Additive: true })).toBe('beyond_own_access');
  expect(await manager.tryGrant(guest, Mac, 4, { Additive: true, EndTime })).toBe('ok');
});

test.each([
  ['revoked', ({ owner, guest, Mac }) => owner.update(guest, Mac, 5)],
  ['hidden', ({ owner, guest, Mac }) => owner.grant(guest, Mac, 5)],
  ['used up', ({ guest, Mac }) => guest.report(Mac)],
])('they cannot lengthen a record past their end while it is %s', async (_, silence) => {
  const fixture = await withStandIn({ EndTime: fromNow(DAY / 2), MaxUses: 1 });
  const { manager, guest, Mac } = fixture;
  const [{ PermissionId }] = await guest.records(Mac);
  await silence(fixture);
  const edit = (fields) => manager.tryUpdate(guest, Mac, undefined, { PermissionId, ...fields });
  expect(await edit({ Clear: ['EndTime'] })).toBe('beyond_own_access');
  expect(await edit({ EndTime: fromNow(2 * DAY) })).toBe('beyond_own_access');
  expect(await edit({ EndTime })).toBe('ok');
});

test('they may lengthen a closure, which only takes access away', async () => {
  const { manager, guest, Mac } = await withStandIn();
  await manager.grant(guest, Mac, 5, { EndTime });
  expect(await manager.tryUpdate(guest, Mac, undefined, { Clear: ['EndTime'] })).toBe('ok');
});
