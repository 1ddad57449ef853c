import type { Server } from 'node:tls';
import {
  type Certificate,
  type CertificateFiles,
  expiryWarning,
  loadCertificate,
} from '../platform/config/certificate.js';
import { log } from '../platform/telemetry/log.js';
import { DAY } from '../platform/values/duration.js';
import { isoTime } from '../platform/values/format-time.js';
import { reloadOnHangup } from './hangups.js';

/** Reloads the certificate on SIGHUP, and warns each day once its end is near. */
export function keepCertificate(server: Server, tls: CertificateFiles & Certificate): void {
  let inUse: Certificate = tls;
  const warnOfExpiry = (): void => {
    const warning = expiryWarning(inUse, Date.now());
    if (warning) log.warn(warning);
  };
  warnOfExpiry();
  setInterval(warnOfExpiry, DAY).unref();

  reloadOnHangup(() => {
    try {
      const next = loadCertificate(tls);
      if (next.expiresAt <= Date.now()) throw new Error(expiryWarning(next, Date.now()));
      server.setSecureContext(next.pem);
      inUse = next;
      log.info({ expiresAt: isoTime(next.expiresAt) }, 'reloaded the certificate');
    } catch (err) {
      log.error({ err }, 'the new certificate is not usable, so the old one stays');
    }
    warnOfExpiry();
  });
}
