import { createHmac, hash } from 'node:crypto';

const ALGORITHM = 'ACS3-HMAC-SHA256';

export interface AliyunCall {
  host: string;
  action: string;
  version: string;
  query: Record<string, string>;
  date: Date;
  nonce: string;
}

/** RFC 3986, which escapes five more characters than encodeURIComponent. */
const escape = (text: string): string =>
  encodeURIComponent(text).replace(
    /[!'()*]/g,
    (character) => `%${character.charCodeAt(0).toString(16).toUpperCase()}`,
  );

const sorted = (fields: Record<string, string>): [string, string][] =>
  Object.entries(fields).sort(([a], [b]) => (a < b ? -1 : 1));

/** Signature V3 for a POST to `/` with no body. Aliyun's SDK would bring about 40 packages for this. */
export function signAliyunCall(
  call: AliyunCall,
  keyId: string,
  keySecret: string,
): { query: string; headers: Record<string, string> } {
  const bodyHash = hash('sha256', '');
  const headers = {
    host: call.host,
    'x-acs-action': call.action,
    'x-acs-version': call.version,
    'x-acs-date': call.date.toISOString().replace(/\.\d+/, ''),
    'x-acs-signature-nonce': call.nonce,
    'x-acs-content-sha256': bodyHash,
  };
  const query = sorted(call.query)
    .map(([name, value]) => `${escape(name)}=${escape(value)}`)
    .join('&');
  const headerLines = sorted(headers)
    .map(([name, value]) => `${name}:${value}\n`)
    .join('');
  const names = sorted(headers)
    .map(([name]) => name)
    .join(';');
  const canonical = ['POST', '/', query, headerLines, names, bodyHash].join('\n');
  const signature = createHmac('sha256', keySecret)
    .update(`${ALGORITHM}\n${hash('sha256', canonical)}`)
    .digest('hex');
  return {
    query,
    headers: {
      ...headers,
      authorization: `${ALGORITHM} Credential=${keyId},SignedHeaders=${names},Signature=${signature}`,
    },
  };
}
