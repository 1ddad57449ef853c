import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { resolve } from 'node:path';
import { createInterface } from 'node:readline';
import { newFolder } from './daemons.js';

const MAIN = resolve('dist/cli/main.js');

/** The built server on loopback, with only the given settings. It runs in an empty folder of its own. */
export class BuiltServer {
  /** What SMS_PROVIDER=log printed, by phone. */
  readonly codes = new Map<string, string>();
  url = '';
  protected child: ChildProcess | undefined;
  private exited: Promise<void> = Promise.resolve();

  constructor(readonly env: Record<string, string>) {}

  async start(): Promise<void> {
    const cwd = newFolder();
    const child = spawn(process.execPath, [MAIN, 'serve'], {
      cwd,
      env: { ...this.env, PORT: '0' },
      stdio: ['ignore', 'pipe', 'inherit'],
    });
    this.child = child;
    this.exited = once(child, 'exit').then(() => rmSync(cwd, { recursive: true }));
    this.url = await new Promise((found, reject) => {
      child.once('exit', () => reject(new Error('The server stopped')));
      createInterface({ input: child.stdout }).on('line', (line) => {
        if (line.includes('"answered"')) return;
        const { url, to, code } = JSON.parse(line) as Record<string, string | undefined>;
        if (url) found(url);
        if (to && code) this.codes.set(to, code);
      });
    });
  }

  /** Its folder goes too, and with it the data, unless the settings put that elsewhere. */
  async stop(): Promise<void> {
    this.child?.kill();
    await this.exited;
  }
}
