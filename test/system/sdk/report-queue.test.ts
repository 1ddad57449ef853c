import { Latchkey, ReportQueue } from '../../../sdk/src/index';
import { newMac } from '../../support/client';
import { newStorage } from '../../support/phone-storage';
import { listen } from '../../support/sdk';
import { startServer } from '../../support/server';
import { atOnce, sleep } from '../../support/wait';

let server;
beforeAll(async () => {
  server = await startServer();
});

/** `onBatch` stands between the phone and the server. */
function phoneOf(user, storage, onBatch = (pass) => pass()) {
  const batches = [];
  async function send(request) {
    if (!request.url.endsWith('/reportOperations')) return fetch(request);
    batches.push({ authorization: request.headers.get('authorization'), ...(await request.clone().json()) });
    return onBatch(() => fetch(request), batches.length);
  }
  const api = new Latchkey({ baseUrl: server.url, token: user.token, retries: 0, fetch: send });
  return { api, batches, queue: new ReportQueue({ api, storage, userId: user.id }) };
}

const logOf = async (owner, Mac) => (await owner.call('listMachineLog', { MacList: [{ Mac }] })).MachineLog;
const statuses = (answered) => answered.map(({ Status }) => Status);

test('reports keep their time, and a refused one is handed back and stops no other', async () => {
  const { owner, Mac } = await server.fixture();
  const { queue, batches } = phoneOf(owner, newStorage());
  const use = await queue.add(Mac, 'Use');
  const stray = await queue.add(newMac(), 'Use');
  await sleep(1100);
  expect(await queue.flush()).toEqual([
    { ...use, Status: 'recorded' },
    { ...stray, Status: 'refused', ErrorCode: 'machine_not_found' },
  ]);
  expect(await logOf(owner, Mac)).toMatchObject([{ actiomTime: new Date(use.OccurredAt).toUTCString() }]);
  expect([await queue.pending(), await queue.flush(), batches.length]).toEqual([[], [], 1]);
});

test('an app killed in the middle of a flush loses nothing and logs nothing twice', async () => {
  const { owner, Mac } = await server.fixture();
  const storage = newStorage();
  const killed = phoneOf(owner, storage, async (pass, nth) => {
    const response = await pass();
    if (nth === 2) throw new Error('killed before the answer was read');
    return response;
  });
  await atOnce(450, () => killed.queue.add(Mac, 'Use'));
  await expect(killed.queue.flush()).rejects.toThrow('killed');
  const { queue } = phoneOf(owner, { ...storage });
  expect(statuses(await queue.flush())).toEqual([
    ...Array(200).fill('duplicate'),
    ...Array(50).fill('recorded'),
  ]);
  expect(await logOf(owner, Mac)).toHaveLength(450);
});

test('what is added during a flush stays, and flushes at once send each report once', async () => {
  const { owner, Mac } = await server.fixture();
  const storage = newStorage();
  const other = phoneOf(owner, storage);
  const { queue } = phoneOf(owner, storage, async (pass, nth) => {
    if (nth === 1) await other.queue.add(Mac, 'Stop');
    return pass();
  });
  await queue.add(Mac, 'Use');
  const flushes = await Promise.all([queue.flush(), other.queue.flush(), queue.flush()]);
  expect(flushes.map(statuses)).toEqual([['recorded'], ['recorded'], []]);
});

test("one user's reports never travel under another's token, even if they log in during a flush", async () => {
  const { owner, guest, Mac } = await server.fixture();
  await owner.grant(guest, Mac, 3);
  const storage = newStorage();
  const { api, queue, batches } = phoneOf(guest, storage, (pass) => ((api.token = owner.token), pass()));
  await atOnce(201, () => queue.add(Mac, 'Use'));
  await expect(queue.flush()).rejects.toMatchObject({ ErrorCode: 'invalid_token', Field: 'UserId' });
  expect(await new ReportQueue({ api, storage, userId: owner.id }).flush()).toEqual([]);
  api.token = undefined;
  await expect(queue.flush()).rejects.toMatchObject({ ErrorCode: 'invalid_token' });
  api.token = guest.token;
  expect(statuses(await queue.flush())).toEqual(['recorded']);
  expect(batches.map(({ authorization }) => authorization)).toEqual(Array(2).fill(`Bearer ${guest.token}`));
});

test('a Wi-Fi login page answers no report, and another server gets none', async () => {
  const { owner, Mac } = await server.fixture();
  const storage = newStorage();
  const baseUrl = await listen((_, response) =>
    response.setHeader('content-type', 'text/html').end('Log in'),
  );
  const { queue } = phoneOf(owner, storage, () => fetch(baseUrl));
  const report = await queue.add(Mac, 'Use');
  await expect(queue.flush()).rejects.toThrow("not Latchkey's");
  expect(await queue.pending()).toEqual([report]);
  expect(
    await new ReportQueue({ api: new Latchkey({ baseUrl }), storage, userId: owner.id }).pending(),
  ).toEqual([]);
});

test('a failing storage is thrown and overwrites nothing, and a damaged list is set aside', async () => {
  const { owner, Mac } = await server.fixture();
  const storage = newStorage();
  const { queue } = phoneOf(owner, storage);
  const report = await queue.add(Mac, 'Use');
  for (const method of ['getItem', 'setItem']) {
    const failing = phoneOf(owner, { ...storage, [method]: () => Promise.reject(new Error('full')) });
    await expect(failing.queue.add(Mac, 'Stop')).rejects.toThrow('full');
  }
  expect(await queue.pending()).toEqual([report]);
  const key = `latchkey-reports:${server.url}:${owner.id}`;
  storage.items.set(key, '[{"Mac"');
  await queue.add(Mac, 'Stop');
  expect(statuses(await queue.flush())).toEqual(['recorded']);
  expect(storage.items.get(`${key}:damaged`)).toBe('[{"Mac"');
});

test('what could never be sent is refused at once', async () => {
  const { api, queue } = phoneOf({ id: 1 }, newStorage());
  await expect(queue.add(undefined, 'Use')).rejects.toThrow('Mac must be');
  await expect(queue.add('x'.repeat(101), 'Use')).rejects.toThrow('Mac must be');
  await expect(queue.add(newMac(), 'Open')).rejects.toThrow('Action must be');
  expect(() => new ReportQueue({ api, storage: newStorage() })).toThrow('userId must be');
});
