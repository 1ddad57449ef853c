// Private MariaDB and Redis servers on loopback, for the tests and the benchmark.
import { type ChildProcess, execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { tmpdir, userInfo } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';

const run = promisify(execFile);
// Debian keeps mariadbd where only root's PATH looks.
const env = { ...process.env, PATH: `${process.env.PATH ?? ''}:/usr/sbin` };

export const newFolder = (): string => mkdtempSync(join(tmpdir(), 'latchkey-'));

export async function freePort(): Promise<number> {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address() as AddressInfo;
  await new Promise((resolve) => probe.close(resolve));
  return port;
}

export class Daemon {
  private child: ChildProcess | undefined;

  constructor(
    readonly url: string,
    private readonly folder: string,
    private readonly command: [string, ...string[]],
    private readonly probe: [string, ...string[]],
  ) {}

  async start(): Promise<this> {
    const [[command, ...args], [probe, ...probeArgs]] = [this.command, this.probe];
    this.child = spawn(command, args, { stdio: 'ignore', env });
    await once(this.child, 'spawn');
    for (let tries = 0; tries < 600 && this.child.exitCode === null; tries++) {
      if (await run(probe, probeArgs).catch(() => undefined)) return this;
      await sleep(100);
    }
    throw new Error(`${command} did not start`);
  }

  signal(signal: 'SIGSTOP' | 'SIGCONT'): void {
    this.child?.kill(signal);
  }

  async kill(): Promise<void> {
    if (this.child?.kill('SIGKILL')) await once(this.child, 'exit');
  }

  async remove(): Promise<void> {
    await this.kill();
    rmSync(this.folder, { recursive: true, force: true });
  }
}

export async function startMariadb(...options: string[]): Promise<Daemon> {
  const [folder, port] = [newFolder(), await freePort()];
  const own = [
    '--no-defaults',
    `--user=${userInfo().username}`,
    `--datadir=${folder}/data`,
    `--tmpdir=${folder}`,
  ];
  await run('mariadb-install-db', [...own, '--auth-root-authentication-method=normal', '--skip-test-db'], {
    env,
  });
  const listen = [`--port=${port}`, '--bind-address=127.0.0.1', `--socket=${folder}/socket`];
  return new Daemon(
    `mysql://root@127.0.0.1:${port}`,
    folder,
    ['mariadbd', ...own, ...listen, '--innodb-buffer-pool-size=1G', '--max-connections=500', ...options],
    ['mariadb', '--no-defaults', '-h127.0.0.1', `-P${port}`, '-uroot', '-e', 'SELECT 1'],
  ).start();
}

/** It keeps nothing on disk, so a restart loses everything. */
export async function startRedis(...options: string[]): Promise<Daemon> {
  const [folder, port] = [newFolder(), String(await freePort())];
  return new Daemon(
    `redis://127.0.0.1:${port}`,
    folder,
    ['redis-server', '--port', port, '--bind', '127.0.0.1', '--save', '', '--dir', folder, ...options],
    ['redis-cli', '-p', port, 'ping'],
  ).start();
}
