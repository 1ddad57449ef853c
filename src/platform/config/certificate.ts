import { createPrivateKey, X509Certificate } from 'node:crypto';
import { createSecureContext } from 'node:tls';
import { UsageError } from '../errors/operator-error.js';
import { DAY } from '../values/duration.js';
import { isoTime } from '../values/format-time.js';
import type { Instant } from '../values/time-zone.js';
import { fileContent, parseAs } from './environment.js';

const WARN_BEFORE = 14 * DAY;

export interface CertificateFiles {
  certFile: string;
  keyFile: string;
}

export interface Certificate {
  pem: { cert: Buffer; key: Buffer };
  expiresAt: Instant;
}

function parse(pem: Certificate['pem']): { leaf: X509Certificate; isPair: boolean } {
  try {
    const leaf = new X509Certificate(pem.cert);
    // OpenSSL itself accepts a key of another type, and then fails every handshake.
    const isPair = leaf.checkPrivateKey(createPrivateKey(pem.key));
    if (isPair) createSecureContext(pem);
    return { leaf, isPair };
  } catch {
    throw new UsageError('TLS_CERT_FILE and TLS_KEY_FILE must be a PEM certificate and its unencrypted key.');
  }
}

export function loadCertificate({ certFile, keyFile }: CertificateFiles): Certificate {
  const pem = {
    cert: parseAs('TLS_CERT_FILE', fileContent, certFile),
    key: parseAs('TLS_KEY_FILE', fileContent, keyFile),
  };
  const { leaf, isPair } = parse(pem);
  if (!isPair) throw new UsageError('TLS_KEY_FILE is not the key of the first certificate in TLS_CERT_FILE.');
  return { pem, expiresAt: Date.parse(leaf.validTo) };
}

export function expiryWarning({ expiresAt }: Certificate, now: Instant): string | undefined {
  if (expiresAt - now > WARN_BEFORE) return undefined;
  return `The certificate in TLS_CERT_FILE ${expiresAt > now ? 'expires' : 'expired'} at ${isoTime(expiresAt)}.`;
}
