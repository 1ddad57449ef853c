// What a child process takes. Linux only.
import type { ChildProcess } from 'node:child_process';
import { readFileSync } from 'node:fs';

const MS_IN_TICK = 10;

const procFile = (child: ChildProcess | undefined, name: string): string =>
  readFileSync(`/proc/${String(child?.pid)}/${name}`, 'utf8');

/** `VmRSS` is what is resident now, and `VmHWM` the most that ever was. */
export const megabytesOf = (child: ChildProcess | undefined, field: 'VmRSS' | 'VmHWM'): number =>
  Number(new RegExp(`${field}:\\s+(\\d+)`).exec(procFile(child, 'status'))?.[1]) / 1024;

/** Of all its threads, in the program and in the kernel. */
export function cpuMs(child: ChildProcess | undefined): number {
  const [user, system] = procFile(child, 'stat')
    .replace(/^.*\) /, '')
    .split(' ')
    .slice(11);
  return (Number(user) + Number(system)) * MS_IN_TICK;
}
