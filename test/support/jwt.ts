import { verify } from 'node:crypto';

const decoded = (part) => JSON.parse(Buffer.from(part, 'base64url'));

/** A JWT's header and claims, or undefined unless `publicKey` signed it. An ES256 signature must be raw, not DER. */
export function verifiedJwt(jwt, publicKey) {
  const [header, claims, signature = ''] = jwt.split('.');
  const key = { key: publicKey, dsaEncoding: 'ieee-p1363' };
  const isSigned = verify(
    'sha256',
    Buffer.from(`${header}.${claims}`),
    key,
    Buffer.from(signature, 'base64url'),
  );
  return isSigned ? { ...decoded(header), ...decoded(claims) } : undefined;
}
