import { scratch } from './cleanup';
import { shell } from './process';

/** A self-signed certificate for loopback, and its key. */
export async function newCertificate({ days = 90, type = 'rsa:2048' } = {}) {
  const folder = scratch();
  const curve = type === 'ec' ? '-pkeyopt ec_paramgen_curve:P-256' : '';
  await shell(
    `openssl req -x509 -newkey ${type} ${curve} -days ${days} -nodes -keyout key.pem -out cert.pem -subj /CN=test -addext subjectAltName=IP:127.0.0.1`,
    folder,
  );
  return { cert: `${folder}/cert.pem`, key: `${folder}/key.pem` };
}
