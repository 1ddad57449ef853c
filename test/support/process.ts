import { spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { atEnd } from './cleanup';

export const ROOT = resolve(__dirname, '../..');

/** A process that is killed cannot save its counts for `npm run coverage`. */
const LAST_SIGNAL = process.env.TEST_COVERAGE ? 'SIGUSR2' : 'SIGKILL';

/** A child with only the given settings, so that the developer's own do not leak in. */
export function launch(command, args, env = {}, options = {}) {
  const child = spawn(command, args, { env: { PATH: process.env.PATH, ...env }, ...options });
  const running = {
    child,
    stdout: '',
    stderr: '',
    /** Linux only. */
    peakMegabytes: () =>
      Number(/VmHWM:\s+(\d+)/.exec(readFileSync(`/proc/${child.pid}/status`, 'utf8'))?.[1] ?? 0) / 1024,
    exited: new Promise((done) => child.on('close', (code, signal) => done(code ?? signal))),
    stop: (signal = 'SIGTERM') => (child.kill(signal), running.exited),
  };
  for (const stream of ['stdout', 'stderr'])
    child[stream].setEncoding('utf8').on('data', (text) => (running[stream] += text));
  atEnd(() => running.stop(LAST_SIGNAL));
  return running;
}

export const launchLatchkey = (args, env) =>
  launch(process.execPath, [`${ROOT}/dist/cli/main.js`, ...args], env);

export async function finish(running, input = '') {
  // A quick command may be gone before its input is closed.
  running.child.stdin.on('error', () => undefined).end(input);
  const code = await running.exited;
  return { code, stdout: running.stdout, stderr: running.stderr };
}

/** Runs a command of the command line to its end. */
export const latchkey = (args, env, input) => finish(launchLatchkey(args.map(String), env), input);

/** Runs a shell script with the developer's environment, and fails unless it succeeds. */
export async function shell(script, cwd, env = {}) {
  const { code, stdout, stderr } = await finish(
    launch('bash', ['--norc', '-euo', 'pipefail', '-c', script], { ...process.env, ...env }, { cwd }),
  );
  if (code !== 0) throw new Error(`${script} ended with ${code}:\n${stdout}${stderr}`);
  return stdout;
}

/** The settings that make a command send itself a signal just before a statement of its migrations or entities. */
export const signalAt = (TEST_SIGNAL, TEST_STATEMENT) => ({
  NODE_OPTIONS: `--require "${ROOT}/test/support/signal-at-statement.cjs"`,
  TEST_SIGNAL,
  TEST_STATEMENT,
});
