// Format 1: gzip of JSON lines. A header; then, for each table, its name and columns followed by
// one array per row; last, a keyed digest of all the lines before it.
import { createHash } from 'node:crypto';
import { pipeline, type Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { codeOf, type Value } from '../../platform/database/engine.js';
import { assertSameKey } from '../../platform/database/metadata.js';
import { OperatorError } from '../../platform/errors/operator-error.js';
import type { SecretBox } from '../../platform/secrets/secret-box.js';

const FORMAT = 'latchkey-backup';
const VERSION = 1;
const CHUNK_CHARACTERS = 64 * 1024;

export interface Header {
  createdAt: string;
  migrations: string[];
}

export interface TableStart {
  table: string;
  columns: string[];
}

export type Line = Header | TableStart | Value[];

export async function* encodeBackup(
  header: Header,
  lines: AsyncIterable<Line>,
  secrets: SecretBox,
): AsyncGenerator<string> {
  const hash = createHash('sha256');
  let chunk = `${JSON.stringify({ format: FORMAT, version: VERSION, keyFingerprint: secrets.fingerprint, ...header })}\n`;
  for await (const line of lines) {
    chunk += `${JSON.stringify(line)}\n`;
    if (chunk.length < CHUNK_CHARACTERS) continue;
    hash.update(chunk);
    yield chunk;
    chunk = '';
  }
  yield `${chunk}${JSON.stringify({ end: secrets.keyedDigest('backup', hash.update(chunk).digest('hex')) })}\n`;
}

// Not readline, which also ends a line at U+2028: a name may hold that.
async function* textLines(input: Readable): AsyncGenerator<string> {
  const text = pipeline(input, createGunzip(), () => undefined).setEncoding('utf8');
  let rest = '';
  for await (const chunk of text as AsyncIterable<string>) {
    const lines = (rest + chunk).split('\n');
    rest = lines.pop() ?? '';
    yield* lines;
  }
}

/** Whether the input starts as a backup does, of any version and key. */
export async function isBackup(input: Readable): Promise<boolean> {
  try {
    for await (const start of pipeline(input, createGunzip(), () => undefined))
      return String(start).startsWith(`{"format":"${FORMAT}"`);
  } catch (error) {
    if (!codeOf(error).startsWith('Z_')) throw error;
  }
  return false;
}

function assertReadable(first: unknown, file: string, secrets: SecretBox): void {
  const { format, version, keyFingerprint } = { ...(first as Record<string, unknown>) };
  if (format !== FORMAT) throw new OperatorError(`${file} is not a Latchkey backup.`);
  if (version !== VERSION)
    throw new OperatorError(`${file} was written by a newer Latchkey. Upgrade this one.`);
  assertSameKey(String(keyFingerprint), secrets, file);
}

/** Yields the header first. It throws, at the latest at the end, unless the file is whole and of this key. */
export async function* decodeBackup(input: Readable, file: string, secrets: SecretBox): AsyncGenerator<Line> {
  const damaged = new OperatorError(`${file} is cut off, damaged, or not a Latchkey backup.`);
  const hash = createHash('sha256');
  let isFirst = true;
  let isWhole = false;
  try {
    for await (const text of textLines(input)) {
      const line = JSON.parse(text) as Line | { end: string } | null;
      if (isFirst) assertReadable(line, file, secrets);
      isFirst = false;
      if (isWhole || line === null || typeof line !== 'object') throw damaged;
      // From a stream, names reach SQL before the digest has vouched for them.
      if ('table' in line && ![line.table, ...line.columns].every((name) => /^[^`]+$/.test(name)))
        throw damaged;
      if ('end' in line) {
        if (line.end !== secrets.keyedDigest('backup', hash.digest('hex'))) throw damaged;
        isWhole = true;
      } else {
        hash.update(`${text}\n`);
        yield line;
      }
    }
  } catch (error) {
    throw error instanceof SyntaxError || codeOf(error).startsWith('Z_') ? damaged : error;
  }
  if (!isWhole) throw damaged;
}
