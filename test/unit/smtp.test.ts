import { smtpTransport } from '../../src/auth/codes/smtp';
import { startSmtp } from '../support/smtp';

// The connection always goes to loopback. Only the verdict on the host follows the made-up answer.
test.each([
  [['127.0.0.1', '::1'], '', ['p#ss']],
  [['10.0.0.7', 'fd00::7'], '', ['p#ss']],
  [['203.0.113.7'], '', []],
  [['10.0.0.7', '2001:db8::7'], '', []],
  [['203.0.113.7'], '?ignoreTLS=true&opportunisticTLS=true', []],
])('a server at %j%s without STARTTLS is sent the passwords %j', async (addresses, query, expected) => {
  const { passwords, port } = await startSmtp();
  const smtpUrl = `smtp://locks:p%23ss@127.0.0.1:${port}${query}`;
  const transport = await smtpTransport({ smtpUrl }, async () => addresses.map((address) => ({ address })));
  expect(await transport.verify().catch(({ code }) => code)).toBe(expected.length > 0 || 'ETLS');
  expect(passwords).toEqual(expected);
});
