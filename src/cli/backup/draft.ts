// A backup is written to a draft beside its file. The draft's name says which process writes it,
// so that a later backup can tell one that was killed from one that is still running.
import { createHash } from 'node:crypto';
import { createWriteStream, existsSync, openSync, readlinkSync, rmSync } from 'node:fs';
import { readdir, rename, unlink } from 'node:fs/promises';
import { constants, hostname } from 'node:os';
import { dirname, join } from 'node:path';
import type { Writable } from 'node:stream';
import { codeOf } from '../../platform/database/engine.js';

export type Write = (output: Writable) => Promise<void>;

const SIGNALS = ['SIGHUP', 'SIGINT', 'SIGQUIT', 'SIGTERM'] as const;
const PID_NAMESPACE = '/proc/self/ns/pid';

/** A process id means nothing on another host or in another container, and those may share the folder. */
function hostTag(): string {
  const namespace = existsSync(PID_NAMESPACE) ? readlinkSync(PID_NAMESPACE) : '';
  return createHash('sha256').update(`${hostname()} ${namespace}`).digest('hex').slice(0, 12);
}

function hasEnded(pid: number): boolean {
  try {
    process.kill(pid, 0);
    return false;
  } catch (error) {
    // EPERM is a process of another user.
    return codeOf(error) === 'ESRCH';
  }
}

/** Those of any backup in the folder, since names often hold the date. What may not be listed or removed must not stop this backup. */
async function removeAbandonedDrafts(folder: string): Promise<void> {
  const draftName = new RegExp(`\\.${hostTag()}-(\\d+)\\.partial$`);
  for (const entry of await readdir(folder, { withFileTypes: true }).catch(() => [])) {
    const pid = draftName.exec(entry.name)?.[1];
    if (pid && entry.isFile() && hasEnded(Number(pid)))
      await unlink(join(folder, entry.name)).catch(() => undefined);
  }
}

/** Writes a draft, and gives it the file's name once it is whole. */
export async function replaceWhole(file: string, write: Write): Promise<void> {
  await removeAbandonedDrafts(dirname(file));
  const draft = `${file}.${hostTag()}-${process.pid}.partial`;
  const cleanUp = (): void => {
    rmSync(draft, { force: true });
    for (const signal of SIGNALS) process.off(signal, abort);
  };
  const abort = (signal: (typeof SIGNALS)[number]): void => {
    cleanUp();
    // A shell stops its script only if the command died of the signal. A container's first process cannot, and exits.
    process.kill(process.pid, signal);
    process.exit(128 + constants.signals[signal]);
  };
  for (const signal of SIGNALS) process.on(signal, abort);
  try {
    // Opened at once, so that the draft cannot appear after a signal has removed it.
    await write(createWriteStream(draft, { fd: openSync(draft, 'w', 0o600), flush: true }));
    await rename(draft, file);
  } finally {
    cleanUp();
  }
}
