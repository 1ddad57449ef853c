// A month of a holiday let: 12 flats behind one street door, and 60 bookings. After setting up, the manager makes no call.
import { Temporal } from 'temporal-polyfill';
import { SimulatedLock } from '../../tools/simulated/lock';
import { addCalendar, booking, calendarOf } from '../support/feeds';
import { MovedClock } from '../support/moved-clock';
import { pinOf } from '../support/played-gateway';
import { RunningGateway, startSimulatedBridge } from '../support/running-gateway';
import { startServer } from '../support/server';
import { eventually, sleep } from '../support/wait';

const ZONE = 'Europe/Berlin';
const FLATS = 12;
const DAYS = 33;
/** The clocks go forward on the last Sunday of March. */
const FIRST_DAY = new Temporal.PlainDate(new Date().getFullYear() + 1, 3, 15);

const dateOf = (day) => FIRST_DAY.add({ days: day });
const instantOf = (day, plainTime) =>
  dateOf(day).toZonedDateTime({ timeZone: ZONE, plainTime }).epochMilliseconds;

/** Five for each flat, every six days. Some follow each other within a day, and in the last flat one guest comes again and again. */
const staysOf = (flat) =>
  [0, 1, 2, 3, 4].map((nth) => {
    const from = (flat % 3) + 6 * nth;
    const phone = `${5 + (flat === FLATS - 1 ? 0 : nth)}${String(flat + 12)}0`;
    return { uid: `${flat}-${nth}`, flat, from, to: from + (nth % 2 ? 4 : 6), phone };
  });

const eventsOf = (stays) =>
  stays.map(({ uid, from, to, phone }) =>
    booking(uid, dateOf(from).toString(), dateOf(to).toString(), { phone }),
  );

/** What the third flat's feed gives on some days. Guests arrive there on days 8, 14 and 20. */
function troubleOn(day, whole) {
  if (day === 7 || day === 8) return (response) => response.end();
  if (day === 10 || day === 11) return (response) => response.end(calendarOf());
  if (day === 13 || day === 14) return (response) => response.end(whole.slice(0, whole.length / 2));
  return day >= 19 && day <= 21 ? (response) => response.destroy() : undefined;
}

/** The manager's own PIN is drawn, and must not happen to be a guest's. */
async function setUp(owner, gateway, stays) {
  const macs = [];
  await eventually(async () => (await gateway.devices()).length === FLATS + 1, 'the locks to be found');
  const devices = await gateway.devices();
  for (let index = 0; index <= FLATS; index++) {
    const Mac = await owner.addMachine({ AdminPass: '', UserPass: '', TimeZone: ZONE });
    const { deviceId: DeviceId } = devices.find(({ name }) => name === `Door ${index}`);
    await owner.call('linkDevice', { Mac, GatewayId: gateway.id, DeviceId, PinLength: 4 });
    macs.push(Mac);
  }
  let { pin } = await pinOf(owner, macs[0]);
  while (stays.some(({ phone }) => phone === pin))
    [{ pin }] = (await owner.call('changePin', { Mac: macs[0] })).Pins;
  const feeds = [];
  for (let flat = 0; flat < FLATS; flat++)
    feeds.push(
      (await addCalendar(owner, [macs[flat], macs[FLATS]], eventsOf(staysOf(flat)), { PinFromPhone: true }))
        .feed,
    );
  return { feeds, ownPin: pin };
}

test("every guest's PIN works for exactly their stay", async () => {
  const clock = new MovedClock();
  const goTo = (instant) => clock.advance(instant - clock.now());
  goTo(instantOf(-1, '12:00'));
  const locks = Array.from({ length: FLATS + 1 }, (_, index) => new SimulatedLock(`Door ${index}`));
  const [server, bridge] = await Promise.all([
    startServer({ ...clock.env, CALENDAR_ALLOW_PRIVATE: 'true' }),
    startSimulatedBridge(...locks),
  ]);
  const owner = await server.user({});
  const gateway = await RunningGateway.start(owner, { ZWAVE_URL: bridge.url, ...clock.env });
  let stays = Array.from({ length: FLATS }, (_, flat) => staysOf(flat)).flat();
  const { feeds, ownPin } = await setUp(owner, gateway, stays);

  const guestDigits = () =>
    locks.map((lock) => [...lock.codes.values()].filter((digits) => digits !== ownPin).sort());
  const dueDigits = () => {
    const present = stays.filter(
      ({ from, to }) => instantOf(from, '15:00') <= clock.now() && clock.now() < instantOf(to, '11:00'),
    );
    return locks.map((_, door) =>
      present.flatMap(({ flat, phone }) => (door === flat || door === FLATS ? phone : [])).sort(),
    );
  };
  const seen = new Set();
  for (let day = 0; day < DAYS; day++) {
    if (day === 5) stays = stays.filter(({ uid }) => uid !== '1-2');
    if (day === 8)
      Object.assign(
        stays.find(({ uid }) => uid === '0-1'),
        { uid: 'lengthened', to: 11 },
      );
    for (const [flat, feed] of feeds.entries())
      feed.body = calendarOf(...eventsOf(stays.filter((stay) => stay.flat === flat && stay.to >= day)));
    feeds[2].answer = troubleOn(day, feeds[2].body);

    for (const [before, turn] of [
      ['10:58', '11:00'],
      ['14:58', '15:00'],
    ]) {
      goTo(instantOf(day, before));
      const unfetched = () =>
        server.sql('SELECT id FROM calendars WHERE COALESCE(failedAt, syncedAt) < ?', instantOf(day, before));
      await eventually(async () => (await unfetched()).length === 0, 'a round');
      // Long enough for the gateway to notice that time has passed.
      await sleep(300);
      expect({ day, before, digits: guestDigits() }).toEqual({ day, before, digits: dueDigits() });
      goTo(instantOf(day, turn));
      await eventually(
        () => String(guestDigits()) === String(dueDigits()),
        `the locks on day ${day} at ${turn}`,
      );
      for (const digits of guestDigits()[FLATS]) seen.add(digits);
    }
  }

  // One of the 60 was cancelled, and five are one guest's.
  expect(seen.size).toBe(55);
  expect(guestDigits().flat()).toEqual([]);
  expect(await server.sql('SELECT id FROM passes')).toHaveLength(60);
  const told = await server.sql(
    "SELECT payload FROM outbox WHERE payload LIKE '%calendarProblem%' ORDER BY id",
  );
  expect(told.map(({ payload }) => JSON.parse(payload).Problem)).toEqual([
    'not_calendar',
    'missing',
    'not_calendar',
    'unreachable',
  ]);
}, 600_000);
