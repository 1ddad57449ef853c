import { connect, Socket } from 'node:net';
import { setImmediate, setTimeout as sleep } from 'node:timers/promises';
import { type Connection, type ConnectionOptions, createConnection, type RowDataPacket } from 'mysql2';
import { log } from '../telemetry/log.js';
import { SECOND } from '../values/duration.js';
import { codeOf } from './engine.js';

const PING_EVERY = SECOND;
const PING_TIMEOUT = 2.5 * SECOND;

const ROLE = `SELECT @@global.read_only AS readOnly, @@global.innodb_read_only AS engineReadOnly,
  CONCAT_WS(' ', @@hostname, @@port, @@server_id) AS identity`;
/** While any server runs, one of them holds this, or takes it within `SERVING_LOCK_GAP`. */
export const SERVING_LOCK = "CONCAT('serving:', LEFT(DATABASE(), 55))";
export const SERVING_LOCK_GAP = 2 * PING_EVERY;
const ROLE_WHILE_SERVING = `${ROLE}, IF(IS_FREE_LOCK(${SERVING_LOCK}), GET_LOCK(${SERVING_LOCK}, 0), 0) AS isTaken`;

const READ_ONLY_ERROR =
  /^ER_(OPTION_PREVENTS_STATEMENT|READ_ONLY_MODE|INNODB_READ_ONLY|CANT_EXECUTE_IN_READ_ONLY_TRANSACTION)$/;

const failure = (code: string, message: string): Error => Object.assign(new Error(message), { code });
const silent = (): Error => failure('ETIMEDOUT', 'The database does not answer');
const readOnly = (): Error =>
  failure('ER_READ_ONLY_MODE', 'The database is read-only, so it may be an old primary');
const moved = (): Error => failure('ECONNRESET', 'The database is another server now');

interface Role {
  isReadOnly: boolean;
  identity: string;
}

/** Undefined if the connection fails. */
const roleOf = (connection: Connection, sql = ROLE): Promise<Role | undefined> =>
  new Promise((resolve) => {
    connection.query<RowDataPacket[]>(sql, (error, rows) => {
      const row = error ? undefined : rows[0];
      const isOn = (flag: unknown): boolean => !['0', 'OFF'].includes(String(flag));
      resolve(
        row && { isReadOnly: [row.readOnly, row.engineReadOnly].some(isOn), identity: String(row.identity) },
      );
    });
  });

/**
 * A database that hangs, or whose host vanishes, closes no socket, and neither does a primary that
 * has been replaced. The watchdog asks it on a connection of its own. While it is silent, or
 * read-only under a server, the pool's sockets are failed, old and new. A merely long query is left alone.
 */
export class MysqlWatchdog {
  private readonly sockets = new Set<Socket>();
  private connection: Connection | undefined;
  private fault: (() => Error) | undefined;
  private identity: string | undefined;
  isServing = false;
  private isStopped = false;

  constructor(private readonly options: ConnectionOptions) {}

  /** For mysql2's `stream` option. */
  readonly openSocket = ({ config }: { config: ConnectionOptions }): Socket => {
    if (this.fault) return new Socket().destroy(this.fault());
    const socket = config.socketPath
      ? connect(config.socketPath)
      : connect({ host: config.host, port: config.port ?? 3306, noDelay: true, keepAlive: true });
    this.sockets.add(socket);
    return socket.once('close', () => this.sockets.delete(socket));
  };

  /** From now on a read-only database counts as none: an old primary would hand out revoked access. */
  async startServing(): Promise<void> {
    this.isServing = true;
    await this.look();
  }

  /** For each new connection of the pool, since a name may lead to the old primary and the new in turn. */
  async vet(connection: Connection): Promise<void> {
    if (this.isServing && (await roleOf(connection))?.isReadOnly) this.failAll(readOnly);
  }

  /** For each failed change. */
  notice(error: unknown): void {
    if (this.isServing && READ_ONLY_ERROR.test(codeOf(error))) this.failAll(readOnly);
  }

  async watch(): Promise<void> {
    while (!this.isStopped) {
      await this.look();
      await sleep(PING_EVERY, undefined, { ref: false });
    }
  }

  stop(): void {
    this.isStopped = true;
    this.disconnect();
  }

  private async look(): Promise<void> {
    // The extra turn lets an answer be read that came while this process was busy.
    const timeout = sleep(PING_TIMEOUT, undefined, { ref: false }).then(() => setImmediate(silent));
    const fault = await Promise.race([this.ask(), timeout]);
    if (this.isServing && fault !== this.fault) {
      if (fault) log.error({ err: fault() }, 'the database is unavailable; reconnecting');
      else log.info('the database is no longer silent or read-only');
    }
    this.fault = fault;
    if (!fault) return;
    this.disconnect();
    this.failAll(fault);
  }

  /** A refusal is no fault here: the pool then fails fast by itself. */
  private async ask(): Promise<(() => Error) | undefined> {
    const connection = (this.connection ??= createConnection(this.options).on('error', () => undefined));
    const role = await roleOf(connection, this.isServing ? ROLE_WHILE_SERVING : ROLE);
    if (!role && this.connection === connection) this.disconnect();
    if (!role || !this.isServing) return undefined;
    if (role.identity !== (this.identity ?? role.identity)) this.failAll(moved);
    this.identity = role.identity;
    return role.isReadOnly ? readOnly : undefined;
  }

  private failAll(fault: () => Error): void {
    for (const socket of this.sockets) socket.destroy(fault());
  }

  private disconnect(): void {
    this.connection?.destroy();
    this.connection = undefined;
  }
}
