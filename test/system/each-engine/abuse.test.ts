import { once } from 'node:events';
import { connect } from 'node:net';
import { PASSWORD, tally } from '../../support/client';
import { startServer } from '../../support/server';
import { atOnce, sleep } from '../../support/wait';

test('under a 256 MB heap, abuse is refused while other calls are served', async () => {
  const small = await startServer({ NODE_OPTIONS: '--max-old-space-size=256' });
  const owner = await small.user({});
  const Mac = await owner.addMachine();
  const raw = async (length, body) => {
    const socket = connect(Number(small.env.PORT), '127.0.0.1');
    socket.write(`POST /api/login HTTP/1.1\r\nHost: a\r\nContent-Length: ${length}\r\n\r\n${body}`);
    const drip = setInterval(() => socket.write(' '), 2000);
    const [answer] = await once(socket, 'data').finally(() => clearInterval(drip));
    socket.destroy();
    return /"ErrorCode":"(\w+)"/.exec(answer)[1];
  };
  let isOver = false;
  const served = [];
  const bystander = (async () => {
    for (; !isOver; await sleep(50)) served.push(await owner.outcome('reportUse', { Mac }));
  })();
  const [trickled, oversized, nested, logins] = await Promise.all([
    atOnce(50, () => raw(1000, '{')),
    atOnce(50, () => raw(5e9, '{')),
    atOnce(50, (index) => small.outcome('login', index % 2 ? '['.repeat(250_000) : '"\\'.repeat(125_000))),
    atOnce(400, () => small.outcome('login', { Phone: owner.phone.replace(/^/, '+86'), Password: 'wrong' })),
  ]).finally(() => (isOver = true));
  await bystander;
  expect([trickled, oversized, nested].map(tally)).toEqual([
    { invalid_request: 50 },
    { body_too_large: 50 },
    { invalid_body: 50 },
  ]);
  expect(tally(logins).wrong_password).toBe(10);
  expect(tally(served)).toEqual({ ok: served.length });

  const { phone } = await small.user({});
  const flood = tally(await atOnce(400, () => small.outcome('login', { Phone: phone, Password: PASSWORD })));
  expect(Object.keys(flood).sort()).toEqual(['ok', 'unavailable']);
});
