import { connect, Socket } from 'node:net';
import { setImmediate, setTimeout as sleep } from 'node:timers/promises';
import { type Connection, type ConnectionOptions, createConnection } from 'mysql2';
import { SECOND } from '../values/duration.js';

const PING_EVERY = SECOND;
const PING_TIMEOUT = 2.5 * SECOND;

const timedOut = (): Error => Object.assign(new Error('The database does not answer'), { code: 'ETIMEDOUT' });

/**
 * A database that hangs, or whose host vanishes, closes no socket, so queries would wait for
 * minutes. The watchdog pings it on a connection of its own. While a ping goes unanswered it
 * fails the pool's sockets, old and new. A merely long query is left alone.
 */
export class MysqlWatchdog {
  private readonly sockets = new Set<Socket>();
  private connection: Connection | undefined;
  private isSilent = false;
  private isStopped = false;

  constructor(private readonly options: ConnectionOptions) {}

  /** For mysql2's `stream` option. */
  readonly openSocket = ({ config }: { config: ConnectionOptions }): Socket => {
    if (this.isSilent) return new Socket().destroy(timedOut());
    const socket = config.socketPath
      ? connect(config.socketPath)
      : connect({ host: config.host, port: config.port ?? 3306, noDelay: true, keepAlive: true });
    this.sockets.add(socket);
    return socket.once('close', () => this.sockets.delete(socket));
  };

  async watch(): Promise<void> {
    while (!this.isStopped) {
      // The extra turn lets an answer be read that came while this process was busy.
      const timeout = sleep(PING_TIMEOUT, undefined, { ref: false }).then(() => setImmediate(true));
      this.isSilent = await Promise.race([this.ping().then(() => false), timeout]);
      if (this.isSilent) {
        this.disconnect();
        for (const socket of this.sockets) socket.destroy(timedOut());
      }
      await sleep(PING_EVERY, undefined, { ref: false });
    }
  }

  stop(): void {
    this.isStopped = true;
    this.disconnect();
  }

  /** A refusal is an answer too: the pool then fails fast by itself. */
  private ping(): Promise<void> {
    const connection = (this.connection ??= createConnection(this.options).on('error', () => undefined));
    return new Promise((resolve) => {
      connection.ping((error) => {
        if (error && this.connection === connection) this.disconnect();
        resolve();
      });
    });
  }

  private disconnect(): void {
    this.connection?.destroy();
    this.connection = undefined;
  }
}
