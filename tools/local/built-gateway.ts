import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { resolve } from 'node:path';
import { newFolder } from './daemons.js';

/** The built gateway with only the given settings, and a folder of its own that goes when it stops. */
export class BuiltGateway {
  readonly child: ChildProcess;
  private readonly exited: Promise<void>;

  constructor(env: Record<string, string>) {
    const DATA_DIR = newFolder();
    this.child = spawn(process.execPath, [resolve('gateway/dist/main.js')], {
      env: { ...env, DATA_DIR },
      stdio: ['ignore', 'ignore', 'inherit'],
    });
    this.exited = once(this.child, 'exit').then(() => rmSync(DATA_DIR, { recursive: true }));
  }

  async stop(): Promise<void> {
    this.child.kill();
    await this.exited;
  }
}
