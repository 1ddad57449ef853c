// To a server, SIGHUP asks for a reload. This file is loaded before all others, so it imports only from Node.
import { isatty } from 'node:tty';

const STANDARD_OUTPUT = 1;
const hadTerminal = isatty(STANDARD_OUTPUT);
let hasCome = false;
let reload: (() => void) | undefined;

function onHangup(): void {
  hasCome = true;
  // A terminal that closes sends the same signal, and must not leave a server behind.
  if (hadTerminal && !isatty(STANDARD_OUTPUT)) process.kill(process.pid, 'SIGTERM');
  else reload?.();
}

/** From here on, SIGHUP does not kill the process. */
export function catchHangups(): void {
  process.on('SIGHUP', onHangup);
}

/** For a command that is no server. SIGHUP kills it as usual, and so does one that has come already. */
export function releaseHangups(): void {
  process.off('SIGHUP', onHangup);
  if (hasCome) process.kill(process.pid, 'SIGHUP');
}

/** Runs `action` on each SIGHUP, and at once if one came during the start. */
export function reloadOnHangup(action: () => void): void {
  reload = action;
  if (hasCome) action();
}
