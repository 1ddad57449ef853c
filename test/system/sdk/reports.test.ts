import { Latchkey } from '../../../sdk/src/index';
import { startServer } from '../../support/server';

let server;
beforeAll(async () => {
  server = await startServer();
});

/** The server gets each call twice, since its first answer is lost. */
function losingAnswers({ token }) {
  const sent = [];
  async function send(request) {
    const attempt = sent.push({
      key: request.headers.get('idempotency-key'),
      body: await request.clone().json(),
    });
    const response = await fetch(request);
    if (attempt % 2 === 1) throw new TypeError('The connection broke.');
    return response;
  }
  return { sent, api: new Latchkey({ baseUrl: server.url, token, fetch: send }) };
}

const logOf = async (owner, Mac) => (await owner.call('listMachineLog', { MacList: [{ Mac }] })).MachineLog;

describe.each([
  ['free', {}],
  ['counted', { MaxUses: 5 }],
])('with a %s key', (_, terms) => {
  test.each([
    ['reportUse', {}],
    ['reportStop', { EventId: undefined }],
    ['reportOperation', { Action: 'Use', EventId: ' ' }],
    ['reportUse', { EventId: 'mine' }],
    ['reportUse', { event_id: 'mine' }],
  ])('%s with %j is repeated without a key, and logged once', async (id, more) => {
    const { owner, guest, Mac } = await server.fixture();
    await owner.grant(guest, Mac, 4, terms);
    const { api, sent } = losingAnswers(guest);
    await api[id]({ body: { Mac, ...more } });
    expect(sent).toEqual([{ key: null, body: sent[0].body }, sent[0]]);
    expect(await logOf(owner, Mac)).toHaveLength(1);
    // The same call again is a new report, unless its caller gave it an id.
    await api[id]({ body: { Mac, ...more } });
    expect(await logOf(owner, Mac)).toHaveLength(Object.values(more).includes('mine') ? 1 : 2);
  });
});

test("a report with the caller's own key is sent as it is, so that a later retry matches", async () => {
  const { owner, Mac } = await server.fixture();
  const { api, sent } = losingAnswers(owner);
  for (let round = 0; round < 2; round++)
    await api.reportUse({ body: { Mac }, headers: { 'Idempotency-Key': 'mine' } });
  expect(sent).toEqual(Array(4).fill({ key: 'mine', body: { Mac } }));
  expect(await logOf(owner, Mac)).toHaveLength(1);
});

test.each([
  [['a'], false, ['duplicate']],
  [['a', 'b'], false, ['duplicate', 'duplicate']],
  [['a', undefined], true, ['recorded', 'recorded']],
])('a batch with the ids %j is logged once', async (ids, hasKey, statuses) => {
  const { owner, Mac } = await server.fixture();
  const { api, sent } = losingAnswers(owner);
  const Operations = ids.map((EventId) => ({ Mac, Action: 'Use', EventId }));
  const { Results } = await api.reportOperations({ body: { Operations } });
  expect([sent[0].key !== null, Results.map(({ Status }) => Status)]).toEqual([hasKey, statuses]);
  expect(await logOf(owner, Mac)).toHaveLength(ids.length);
});
