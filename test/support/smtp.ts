import { once } from 'node:events';
import { SMTPServer } from 'smtp-server';
import { atEnd } from './cleanup';

/** A mail server on loopback that offers no TLS. It keeps the mails and the passwords that it is sent. */
export async function startSmtp() {
  const [mails, passwords] = [[], []];
  const smtp = new SMTPServer({
    disabledCommands: ['STARTTLS'],
    disableReverseLookup: true,
    authOptional: true,
    allowInsecureAuth: true,
    onAuth: ({ password }, _, done) => done(null, { user: passwords.push(password) }),
    onData: async (stream, { envelope }, done) => {
      mails.push({
        to: envelope.rcptTo.map(({ address }) => address),
        text: Buffer.concat(await stream.toArray()).toString(),
      });
      done();
    },
  });
  await once(smtp.listen(0, '127.0.0.1'), 'listening');
  atEnd(() => smtp.close());
  const { port } = smtp.server.address();
  return {
    mails,
    passwords,
    port,
    env: { SMTP_URL: `smtp://127.0.0.1:${port}`, MAIL_FROM: 'Latchkey <locks@example.com>' },
  };
}
