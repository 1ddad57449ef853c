// Private MariaDB, MySQL, Redis and Mosquitto servers on loopback, for the tests and the benchmark.
import { type ChildProcess, execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { type AddressInfo, connect, createServer } from 'node:net';
import { tmpdir, userInfo } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { createConnection, type RowDataPacket } from 'mysql2/promise';

type Command = [string, ...string[]];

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
    private readonly command: Command,
    /** Rejects until the server answers. */
    private readonly probe: () => Promise<unknown>,
  ) {}

  async start(): Promise<this> {
    const [command, ...args] = this.command;
    this.child = spawn(command, args, { stdio: 'ignore', env });
    await once(this.child, 'spawn');
    for (let tries = 0; tries < 600 && this.child.exitCode === null; tries++) {
      if (await this.probe().catch(() => undefined)) return this;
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

/** Such as `8.4.2 (conda-forge)`. MariaDB has its name in its version. */
export async function databaseVersion(uri: string): Promise<string> {
  const connection = await createConnection({ uri, allowPublicKeyRetrieval: true });
  try {
    const [[row]] = await connection.query<RowDataPacket[]>(
      "SELECT CONCAT(VERSION(), ' (', @@version_comment, ')') AS version",
    );
    return String(row?.version);
  } finally {
    connection.destroy();
  }
}

/** The first command makes a data directory in which root has no password, and the second serves it. */
async function startDatabase(
  [installer, ...installOptions]: Command,
  [server, ...options]: Command,
): Promise<Daemon> {
  const [folder, port] = [newFolder(), await freePort()];
  const own = [
    '--no-defaults',
    `--user=${userInfo().username}`,
    `--datadir=${folder}/data`,
    `--tmpdir=${folder}`,
  ];
  await run(installer, [...own, ...installOptions], { env });
  const listen = [`--port=${port}`, '--bind-address=127.0.0.1', `--socket=${folder}/socket`];
  const url = `mysql://root@127.0.0.1:${port}`;
  return new Daemon(
    url,
    folder,
    [server, ...own, ...listen, '--innodb-buffer-pool-size=1G', '--max-connections=500', ...options],
    () => databaseVersion(url),
  ).start();
}

export const startMariadb = (...options: string[]): Promise<Daemon> =>
  startDatabase(
    ['mariadb-install-db', '--auth-root-authentication-method=normal', '--skip-test-db'],
    ['mariadbd', ...options],
  );

/** Its X Protocol is off, since that would listen on a fixed port of every address. */
export const startMysql = (mysqld: string): Promise<Daemon> =>
  startDatabase([mysqld, '--initialize-insecure'], [mysqld, '--mysqlx=OFF']);

/** It keeps nothing on disk, so a restart loses everything. */
export async function startRedis(...options: string[]): Promise<Daemon> {
  const [folder, port] = [newFolder(), String(await freePort())];
  return new Daemon(
    `redis://127.0.0.1:${port}`,
    folder,
    ['redis-server', '--port', port, '--bind', '127.0.0.1', '--save', '', '--dir', folder, ...options],
    () => run('redis-cli', ['-p', port, 'ping']),
  ).start();
}

/** Without a file of settings it listens on loopback only, asks for no password and keeps nothing on disk. */
export async function startMosquitto(): Promise<Daemon> {
  const port = await freePort();
  return new Daemon(`mqtt://127.0.0.1:${port}`, newFolder(), ['mosquitto', '-p', String(port)], async () => {
    const socket = connect(port, '127.0.0.1');
    await once(socket, 'connect');
    return socket.destroy();
  }).start();
}
