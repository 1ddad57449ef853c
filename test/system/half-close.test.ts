// Clients such as `nc -N` end their side of the socket as soon as the request is sent.
import { readFileSync } from 'node:fs';
import { connect } from 'node:net';
import { text } from 'node:stream/consumers';
import { connect as connectTls } from 'node:tls';
import { newCertificate } from '../support/certificates';
import { scratch } from '../support/cleanup';
import { operation } from '../support/contract';
import { serve } from '../support/server';

test.each(['HTTP', 'HTTPS'])(
  'a client that half-closes over %s is answered, and then closed',
  async (scheme) => {
    const { cert, key } = await newCertificate();
    const server = await serve({
      DATA_DIR: scratch(),
      ...(scheme === 'HTTPS' && { TLS_CERT_FILE: cert, TLS_KEY_FILE: key }),
    });
    const send = (bytes) => {
      const address = { host: '127.0.0.1', port: Number(server.env.PORT), ca: readFileSync(cert) };
      return text((scheme === 'HTTPS' ? connectTls : connect)(address).end(bytes));
    };
    // Hashing the password takes long enough for the end to arrive first.
    const body = JSON.stringify({ Phone: '13800138000', Password: 'half-closed', UserName: 'nc' });
    const request = `POST ${operation('register').path} HTTP/1.1\r\nContent-Length: ${body.length}\r\n\r\n${body}`;

    expect(await send(request)).toMatch(/^HTTP\/1.1 200 .*"Status":"Success".*\}$/s);
    expect(await send(request.slice(0, -1))).toMatch(/^HTTP\/1.1 400 /);
    expect(await send('')).toBe('');
    expect(await server.stop()).toBe(0);
  },
);

test.each([
  ['bytes that are no request', (socket, request) => socket.write(`${request}\0\0`)],
  ['half a request and the end', (socket, request) => socket.end(`${request}GET /he`)],
])('a change that is followed by %s gets its own answer, before the refusal', async (_, send) => {
  const server = await serve({ DATA_DIR: scratch() });
  const body = JSON.stringify({ Phone: '13800138000', Password: 'followed', UserName: 'nc' });
  const socket = connect(Number(server.env.PORT), '127.0.0.1');

  send(
    socket,
    `POST ${operation('register').path} HTTP/1.1\r\nContent-Length: ${body.length}\r\n\r\n${body}`,
  );

  expect(await text(socket)).toMatch(/^HTTP\/1.1 200 .*"Success".*\}HTTP\/1.1 400 .*"invalid_request"/s);
});

test.each(['HTTP', 'HTTPS'])(
  'a connection over %s that sends nothing is closed in silence, and one that stalls is refused',
  async (scheme) => {
    const { cert, key } = await newCertificate();
    const server = await serve({
      DATA_DIR: scratch(),
      ...(scheme === 'HTTPS' && { TLS_CERT_FILE: cert, TLS_KEY_FILE: key }),
    });
    const address = { host: '127.0.0.1', port: Number(server.env.PORT), ca: readFileSync(cert) };
    const [silent, stalled] = [0, 1].map(() => (scheme === 'HTTPS' ? connectTls : connect)(address));
    stalled.write('POST /');

    const [toSilent, toStalled] = await Promise.all([text(silent), text(stalled)]);

    expect(toSilent).toBe('');
    expect(toStalled).toMatch(/^HTTP\/1.1 400 /);
  },
);
