// Passes on connected locks.
import {
  addCalendar,
  booking,
  createPass,
  dayAt,
  editPass,
  holderOf,
  passesOf,
  refs,
} from '../../../support/feeds';
import { connected, DEVICE, pinOf } from '../../../support/played-gateway';
import { sharedServer } from '../../../support/server';
import { DAY, fromNow, HOUR } from '../../../support/wait';

const server = sharedServer();

const digitsOf = ({ pins }) => pins.map(({ pin }) => pin);
const plannedDigits = async (gateway, DeviceId) =>
  (await gateway.plan(DeviceId)).Pins.flatMap(({ Pin }) => Pin ?? []);
const problemsTold = async (owner) => (await owner.messages('calendarProblem')).map(({ Problem }) => Problem);

async function flat(events, PinLength = 4) {
  const { owner, Mac, gateway } = await connected(server, { PinLength });
  const calendar = await addCalendar(owner, [Mac], events, { PinFromPhone: true });
  return { owner, Mac, gateway, calendar, passes: await passesOf(owner) };
}

test('the manager and the holder see one PIN for all its locks, and the holder opens where that is allowed', async () => {
  const { owner, Mac, gateway } = await connected(server, { RemoteOpen: 'everyone' });
  const street = await owner.addMachine();
  await gateway.link(street, { DeviceId: 'street' });
  const pass = await createPass(owner, [street, Mac]);
  const holder = holderOf(server, pass);
  const { pin } = await pinOf(holder, Mac);
  expect(pass.pins).toMatchObject([
    { mac: street, pin, state: 'setting' },
    { mac: Mac, pin, state: 'setting' },
  ]);
  expect((await passesOf(await owner.key('read')))[0].pins).toEqual([]);

  await gateway.during(holder.call('openMachine', { Mac }));
  expect(await holder.outcome('openMachine', { Mac: street })).toBe('remote_open_off');
  await owner.call('endPass', { PassId: pass.id });
  expect(await plannedDigits(gateway)).not.toContain(pin);
  expect(await holder.outcome('openMachine', { Mac })).toBe('no_access');
});

test('the PIN stays when a pass that ran out is lengthened, and Renew replaces it for good', async () => {
  const { owner, Mac, gateway } = await connected(server);
  const pass = await createPass(owner, [Mac]);
  const [first] = digitsOf(pass);
  const runOut = async () => {
    await editPass(owner, pass, { EndTime: fromNow(-HOUR) });
    await gateway.obey();
  };
  const lengthen = async () => digitsOf((await editPass(owner, pass, { EndTime: fromNow(DAY) })).Pass)[0];
  await runOut();
  expect(await plannedDigits(gateway)).not.toContain(first);
  expect(await lengthen()).toBe(first);

  const [second] = digitsOf((await editPass(owner, pass, { Renew: true })).Pass);
  expect(await plannedDigits(gateway)).toContain(second);
  expect(await plannedDigits(gateway)).not.toContain(first);
  await runOut();
  await editPass(owner, pass, { Renew: true });
  expect([first, second]).not.toContain(await lengthen());
  expect(await problemsTold(owner)).toEqual([]);
});

test("a 4-digit lock takes the phone's digits, and a longer one draws without a word", async () => {
  const events = [booking('a', 3, 5, { phone: '4831' }), booking('b', 6, 8)];
  const short = await flat(events);
  expect(short.passes.flatMap(digitsOf)).toEqual(['4831', expect.stringMatching(/^\d{4}$/)]);
  const long = await flat(events, 6);
  expect(long.passes.flatMap(digitsOf)).toEqual(Array(2).fill(expect.stringMatching(/^\d{6}$/)));
  expect(short.passes.map(({ problems }) => problems)).toEqual([[], ['pin_drawn']]);
  expect(long.passes.map(({ problems }) => problems)).toEqual([[], []]);
  for (const { owner } of [short, long]) expect(await problemsTold(owner)).toEqual([]);
});

test('digits that are easy to guess are not used, and the managers are told', async () => {
  const { owner, Mac, passes } = await flat([booking('a', 3, 5, { phone: '1234' })]);
  expect(digitsOf(passes[0])).not.toContain('1234');
  expect(await passesOf(owner, { WithProblems: true })).toMatchObject([{ problems: ['pin_drawn'] }]);
  expect(await owner.messages('calendarProblem')).toMatchObject([
    { Mac, Problem: 'pin_drawn', UserId: passes[0].userId },
  ]);
});

test("a resident's digits are never given to a guest, and the resident keeps them", async () => {
  const { owner, Mac, gateway, calendar } = await flat([]);
  const { pin } = await pinOf(owner, Mac);
  await calendar.serve([booking('a', 3, 5, { phone: pin })]);
  expect((await pinOf(owner, Mac)).pin).toBe(pin);
  expect((await plannedDigits(gateway)).filter((digits) => digits === pin)).toHaveLength(1);
  expect(await problemsTold(owner)).toEqual(['pin_drawn']);
});

test('two stays share digits while they do not meet, and the later one gives way when they do', async () => {
  const later = booking('b', 5, 8, { phone: '4831' });
  const { owner, passes } = await flat([booking('a', -1, 5, { phone: '4831' }), later]);
  expect(passes.flatMap(digitsOf)).toEqual(['4831', '4831']);

  await editPass(owner, passes[0], { EndTime: dayAt(5, '18:00') });
  const [present, next] = await passesOf(owner);
  expect(digitsOf(present)).toEqual(['4831']);
  expect(digitsOf(next)).not.toContain('4831');
  expect(next.problems).toEqual(['overlap', 'pin_drawn']);
});

test('a clash at the street door gives the second guest one drawn PIN for both doors', async () => {
  const { owner, Mac: street, gateway } = await flat([booking('a', 3, 5, { phone: '4831' })]);
  const upstairs = await owner.addMachine();
  await gateway.link(upstairs, { DeviceId: 'upstairs', PinLength: 4 });
  await addCalendar(owner, [upstairs, street], [booking('b', 4, 6, { phone: '4831' })], {
    PinFromPhone: true,
  });
  const [first, second] = (await passesOf(owner)).map(digitsOf);
  expect(first).toEqual(['4831']);
  expect(second).toEqual([second[0], second[0]]);
  expect(await plannedDigits(gateway, 'upstairs')).not.toContain('4831');
  expect(await problemsTold(owner)).toEqual(['pin_drawn']);
});

test('digits that are still coming off are kept from a stay that runs now, and not from a later one', async () => {
  const { owner, gateway, calendar, passes } = await flat([booking('a', -1, 2, { phone: '4831' })]);
  await gateway.obey();
  await owner.call('endPass', { PassId: passes[0].id });
  await calendar.serve([booking('b', -2, 2, { phone: '4831' }), booking('c', 9, 12, { phone: '4831' })]);
  const [running, later] = (await passesOf(owner, { Unended: true })).flatMap(digitsOf);
  expect(running).not.toBe('4831');
  expect(later).toBe('4831');
});

test('a booking that comes back has its PIN again', async () => {
  const events = [booking('a', 3, 5)];
  const { owner, gateway, calendar, passes } = await flat(events);
  await calendar.serve([], 3);
  await gateway.obey();
  expect(await plannedDigits(gateway)).not.toContain(passes[0].pins[0].pin);
  await calendar.serve(events);
  expect(await passesOf(owner)).toEqual(passes);
});

test('a new phone changes the PIN before the stay, and not during it', async () => {
  const stays = (phone) => [
    booking('a', -1, 2, { phone: `${phone}1` }),
    booking('b', 3, 5, { phone: `${phone}2` }),
  ];
  const { owner, calendar } = await flat(stays('483'));
  await calendar.serve(stays('907'));
  expect((await passesOf(owner)).flatMap(digitsOf)).toEqual(['4831', '9072']);
});

test("the phone's digits reach a lock that is linked later, and stays that were there before PinFromPhone", async () => {
  const { owner, gateway } = await connected(server);
  const Mac = await owner.addMachine();
  const events = [booking('a', 3, 5, { phone: '4831' })];
  await addCalendar(owner, [Mac], events, { PinFromPhone: true });
  const second = await addCalendar(owner, [Mac], [booking('b', 6, 8, { phone: '9072' })]);
  await gateway.link(Mac, { DeviceId: 'new', PinLength: 4 });
  await second.edit({ PinFromPhone: true });
  expect((await passesOf(owner, { MacList: refs(Mac) })).flatMap(digitsOf)).toEqual(['4831', '9072']);
});

test('when the lock calls the digits a duplicate, others are drawn and the managers are told', async () => {
  const { owner, gateway } = await flat([booking('a', -1, 2, { phone: '4831' })]);
  await gateway.report({
    Pins: [{ ...(await gateway.entry('4831', DEVICE)), State: 'failed', Problem: 'duplicate' }],
  });
  expect(await plannedDigits(gateway)).not.toContain('4831');
  expect(await problemsTold(owner)).toEqual(['pin_drawn']);
});

test("after Renew, a former manager's feed cannot choose the digits", async () => {
  const { owner, guest: deputy, Mac } = await connected(server, { PinLength: 4 });
  await owner.grant(deputy, Mac, 2);
  const calendar = await addCalendar(deputy, [Mac], [booking('a', 3, 5, { phone: '4831' })], {
    PinFromPhone: true,
  });
  await owner.update(deputy, Mac, 5);
  const renewed = digitsOf((await editPass(owner, (await passesOf(owner))[0], { Renew: true })).Pass);
  await calendar.serve([booking('a', 3, 5, { phone: '9072' })], 1, owner);
  expect(renewed).not.toContain('4831');
  expect((await passesOf(owner)).flatMap(digitsOf)).toEqual(renewed);
});

test('after Renew, a fetch without the phone does not make the old digits news again', async () => {
  const events = [booking('a', 3, 5, { phone: '4831' })];
  const { owner, calendar, passes } = await flat(events);
  const renewed = digitsOf((await editPass(owner, passes[0], { Renew: true })).Pass);
  await calendar.serve([booking('a', 3, 5)]);
  await calendar.serve(events);
  expect((await passesOf(owner)).flatMap(digitsOf)).toEqual(renewed);
});

test('a new booking does not take the digits that another pass has, although it starts first', async () => {
  const { owner, Mac, calendar } = await flat([]);
  const plumber = await createPass(owner, [Mac], {
    StartTime: dayAt(4, '09:00'),
    EndTime: dayAt(4, '12:00'),
  });
  await calendar.serve([booking('a', 3, 5, { phone: digitsOf(plumber)[0] })]);
  const [first, second] = (await passesOf(owner)).map(digitsOf);
  expect(first).toEqual(digitsOf(plumber));
  expect(second).not.toEqual(first);
});
