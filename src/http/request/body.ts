import { refuse } from '../../platform/errors/refuse.js';

export const MAX_BODY_BYTES = 256 * 1024;
/** Reading a longer one takes long enough to wait for a slice of its own. */
export const SHORT_BODY_BYTES = 16 * 1024;
const MAX_DEPTH = 16;

// A string's closing quote is optional, so that an unclosed one is scanned only once.
const TOKENS = /"[^"\\]*(?:\\[^][^"\\]*)*"?|[[\]{}]|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/g;
const UTF8 = new TextDecoder('utf-8', { fatal: true });

export type JsonObject = Record<string, unknown>;

export const isJsonObject = (value: unknown): value is JsonObject =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

function decode(bytes: Buffer, contentType: string): string {
  const as = (encoding: string): string => new TextDecoder(encoding, { fatal: true }).decode(bytes);
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return as('utf-16le');
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return as('utf-16be');
  const hasUtf8Mark = bytes[0] === 0xef && bytes[1] === 0xbb;
  const charset = hasUtf8Mark
    ? ''
    : (/charset\s*=\s*"?([\w-]+)/i.exec(contentType)?.[1]?.toLowerCase() ?? '');
  if (/^(gb|x-gbk|cp936)/.test(charset)) return as('gb18030');
  if (/^utf-16[lb]e$/.test(charset)) return as(charset);
  try {
    // HTTP libraries label UTF-8 as Latin-1 by default, so other labels count only if this fails.
    return UTF8.decode(bytes);
  } catch {
    return as(charset || 'utf-8');
  }
}

/** Checks the depth, and quotes each number that a float would change, such as a 20-digit passcode. */
function protect(json: string): string {
  let [depth, longest] = [0, 0];
  return json.replace(TOKENS, (token, offset: number) => {
    // Where a route takes a longer body, that is for one file. So many fields would be slow to read.
    longest = Math.max(longest, token.length);
    if (offset - longest > MAX_BODY_BYTES) throw refuse.bodyTooLarge(MAX_BODY_BYTES);
    if (token.startsWith('"')) return token;
    if (token === '{' || token === '[') {
      if (++depth > MAX_DEPTH) throw refuse.tooDeep(MAX_DEPTH);
    } else if (token === '}' || token === ']') {
      depth--;
    } else if (String(Number(token)) !== token) {
      return `"${token}"`;
    }
    return token;
  });
}

/** Reads JSON whatever its Content-Type claims. No body at all is an empty object. */
export function parseBody(bytes: Buffer, contentType: string): JsonObject {
  if (bytes.length === 0) return {};
  let text: string;
  try {
    text = decode(bytes, contentType);
  } catch {
    throw refuse.badEncoding();
  }
  const json = protect(text);
  let body: unknown;
  try {
    body = JSON.parse(json);
  } catch {
    throw refuse.notJson();
  }
  if (!isJsonObject(body)) throw refuse.notJsonObject();
  return body;
}
