import { once } from 'node:events';
import { SMTPServer } from 'smtp-server';
import { smtpTransport } from '../../src/auth/codes/smtp';
import { atEnd } from '../support/cleanup';

// The connection always goes to loopback. Only the verdict on the host follows the made-up answer.
test.each([
  [['127.0.0.1', '::1'], '', ['p#ss']],
  [['10.0.0.7', 'fd00::7'], '', ['p#ss']],
  [['203.0.113.7'], '', []],
  [['10.0.0.7', '2001:db8::7'], '', []],
  [['203.0.113.7'], '?ignoreTLS=true&opportunisticTLS=true', []],
])('a server at %j%s without STARTTLS is sent the passwords %j', async (addresses, query, expected) => {
  const passwords = [];
  const smtp = new SMTPServer({
    disabledCommands: ['STARTTLS'],
    disableReverseLookup: true,
    allowInsecureAuth: true,
    onAuth: ({ password }, _, done) => done(null, { user: passwords.push(password) }),
  });
  await once(smtp.listen(0, '127.0.0.1'), 'listening');
  atEnd(() => smtp.close());
  const smtpUrl = `smtp://locks:p%23ss@127.0.0.1:${smtp.server.address().port}${query}`;
  const transport = await smtpTransport({ smtpUrl }, async () => addresses.map((address) => ({ address })));
  expect(await transport.verify().catch(({ code }) => code)).toBe(expected.length > 0 || 'ETLS');
  expect(passwords).toEqual(expected);
});
