import { createReadStream, createWriteStream, fstatSync, lstatSync, realpathSync, statSync } from 'node:fs';
import { OperatorError, UsageError } from '../../platform/errors/operator-error.js';
import { isBackup } from './backup-file.js';
import { replaceWhole, type Write } from './draft.js';

/** `-`, or a link such as /dev/stdout. */
export function isStandardOutput(file: string): boolean {
  if (file === '-') return true;
  const named = statSync(file, { throwIfNoEntry: false });
  const output = fstatSync(1);
  return named?.dev === output.dev && named.ino === output.ino;
}

/** A file appears whole or not at all. An earlier backup may be replaced, but a slip of the keyboard must cost nothing else. */
export async function writeTo(file: string, write: Write): Promise<void> {
  if (isStandardOutput(file)) {
    if (process.stdout.isTTY)
      throw new UsageError('A backup is binary: send standard output to a file or a pipe.');
    return write(process.stdout);
  }
  if (!lstatSync(file, { throwIfNoEntry: false })) return replaceWhole(file, write);
  const existing = statSync(file);
  if (existing.isFIFO() || existing.isCharacterDevice()) return write(createWriteStream(file));
  if (!existing.isFile() || (existing.size > 0 && !(await isBackup(createReadStream(file)))))
    throw new OperatorError(`${file} exists and is not a backup.`);
  return replaceWhole(realpathSync(file), write);
}
