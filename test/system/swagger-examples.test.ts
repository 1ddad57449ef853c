// Each example of Swagger UI runs after the page's first section, with only what its description says.
import { docsPage } from '../../src/http/docs-page';
import { headersOf, newId, newMac, newPhone } from '../support/client';
import { holderOf, startFeed } from '../support/feeds';
import { otp } from '../support/otp';
import { PlayedGateway } from '../support/played-gateway';
import { startServer } from '../support/server';
import { codeSentTo, TOUR_SETTINGS } from '../support/tour';
import { fromNow, HOUR } from '../support/wait';

const page = docsPage();
const all = Object.values(page.paths).flatMap(({ post }) => post ?? []);
const firstSection = all
  .filter(({ tags }) => tags[0] === page.tags[0].name)
  .map(({ operationId }) => operationId);
const others = all.map(({ operationId }) => operationId).filter((id) => !firstSection.includes(id));

let server, feed;
beforeAll(async () => {
  // It also takes a webhook's requests.
  [server, feed] = await Promise.all([startServer(TOUR_SETTINGS), startFeed()]);
});

/** A reader on a new server. Here they share one, so each has phones, push tokens and a MAC of their own. */
async function newReader() {
  const own = { 13800138000: newPhone(), 13900139000: newPhone(), '98:7B:F3:5A:62:06': newMac() };
  const personal = (text) => text.replace(new RegExp(Object.keys(own).join('|'), 'g'), (found) => own[found]);
  const answers = {};
  let caller = await server.user();

  /** Plays the gateway that a description asks for. Returns who makes the call. */
  async function withGateway(description) {
    if (!/It needs a (gateway|linked)|`gatewayKey`/.test(description)) return caller;
    const { id, key } = (answers.addGateway ?? (await run('addGateway'))).Gateway;
    const gateway = Object.assign(new PlayedGateway(server.url, key), { id, owner: caller });
    if (description.includes('`gatewayKey`')) return gateway;
    const Mac = own['98:7B:F3:5A:62:06'];
    await gateway.find('zwave-7e570001-2');
    const [, Kind] = /It needs a linked (lock|relay)/.exec(description) ?? [];
    if (!Kind) return caller;
    await gateway.link(Mac, { Kind });
    if (Kind === 'relay') await gateway.during(caller.call('openMachine', { Mac }));
    if (!description.includes('confirmed it')) return caller;
    return { call: (...call) => gateway.during(caller.call(...call)) };
  }

  async function run(id, who = 'landlord') {
    const { description, requestBody } = all.find(({ operationId }) => operationId === id);
    const [, earlier, by] = /First run `(\w+)` as the (landlord|tenant)/.exec(description) ?? [];
    if (earlier) await run('login', by).then(() => run(earlier));
    const [, account] = /log in as the (landlord|tenant)/.exec(description) ?? [];
    const fields = { PushToken: newId(), Url: feed.url };
    const [, field, path, from] = /`(\w+)` is the `([\w.]+)` that `(\w+)` answered/.exec(description) ?? [];
    if (field)
      fields[field] = path.split('.').reduce((value, key) => value[key], answers[from] ?? (await run(from)));
    if (description.includes('that `sendCode` sent'))
      fields.Code = await codeSentTo(server, (await run('sendCode')).sent.Phone);
    if (account) await run('login', account);
    if (description.includes('the secret from `startTwoFactor`'))
      fields.Otp = otp((await run('startTwoFactor')).Secret);
    if (description.includes('recovery codes from `confirmTwoFactor`'))
      fields.Otp = (await run('confirmTwoFactor')).RecoveryCodes[0];
    if (description.includes('choose times within 90 days')) {
      await caller.change(own['98:7B:F3:5A:62:06'], { MaxReserveMinutes: 120 });
      Object.assign(fields, { StartTime: fromNow(HOUR), EndTime: fromNow(2 * HOUR) });
    }
    const { example, examples } = requestBody.content['application/json'];
    const sent = JSON.parse(personal(JSON.stringify(example ?? examples[who].value)), (name, value) =>
      name === 'File'
        ? Buffer.from(personal(Buffer.from(value, 'base64').toString())).toString('base64')
        : (fields[name] ?? value),
    );
    const isForHolder = description.includes('the code from `createPass`');
    const client = isForHolder
      ? holderOf(server, (await run('createPass')).Pass)
      : await withGateway(description);
    const answer = await client.call(id, sent, headersOf(id));
    if (id === 'login') caller = caller.with({ token: answer.User.token });
    if (description.includes('Run both examples') && who === 'landlord') await run(id, 'tenant');
    return (answers[id] = Object.assign(answer, { sent }));
  }
  return run;
}

test.each(others)('%s', async (id) => {
  const run = await newReader();
  for (const step of [...firstSection, 'login']) await run(step);
  expect((await run(id)).http).toBe(200);
});
