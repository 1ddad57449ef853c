// The container's health check. Its image has no curl.
import { get as getHttp } from 'node:http';
import { get as getHttps } from 'node:https';

const { PORT, TLS_CERT_FILE } = process.env;
// The certificate names the public host, not loopback, and nothing secret is sent.
const options = {
  host: '127.0.0.1',
  port: Number(PORT) || 8080,
  path: '/health/ready',
  rejectUnauthorized: false,
};

(TLS_CERT_FILE ? getHttps : getHttp)(options, ({ statusCode }) =>
  process.exit(statusCode === 200 ? 0 : 1),
).on('error', () => process.exit(1));
