import { once } from 'node:events';
import { connect } from 'node:net';
import { sendWebhook } from '../../src/push/webhooks/send-webhook';
import { atEnd } from '../support/cleanup';
import { launch } from '../support/process';
import { eventually, sleep } from '../support/wait';

const RECEIVER = `require('http').createServer((_, answer) => answer.end())
  .listen({ host: '127.0.0.1', port: 0, backlog: 1 }, function () { console.log(this.address().port); })`;

test('a dual-stack host whose one working address takes a second to connect is reached', async () => {
  const receiver = launch(process.execPath, ['-e', RECEIVER]);
  const port = Number(await eventually(() => receiver.stdout, 'the port'));
  // With its queue full the first SYN is dropped, and the next comes a second later.
  receiver.child.kill('SIGSTOP');
  const fillers = [1, 2].map(() => connect(port, '127.0.0.1').on('error', () => undefined));
  atEnd(() => fillers.forEach((socket) => socket.destroy()));
  await Promise.all(fillers.map((socket) => once(socket, 'connect')));
  void sleep(500).then(() => receiver.child.kill('SIGCONT'));

  const delivery = {
    url: `http://localhost:${port}/`,
    secret: `whsec_${'A'.repeat(32)}`,
    id: 'msg_1',
    body: '{}',
  };
  const addresses = [
    { address: '127.0.0.1', family: 4 },
    { address: '::1', family: 6 },
  ];
  expect(await sendWebhook(delivery, true, async () => addresses)).toMatchObject({ status: 200 });
});
