import { Client } from './client';
import { launchLatchkey } from './process';
import { seedUser } from './seeded-user';
import { ENGINE, newStorage, sql } from './storage';
import { eventually } from './wait';

/** The built server as a process of its own, and a client for it. */
export class Server extends Client {
  constructor(env, args) {
    super('');
    this.env = { PORT: '0', OPEN_CALLS_PER_MINUTE: '100000', ...env };
    this.args = args;
  }

  /** After a stop it comes back on the same port. */
  async start() {
    this.process = launchLatchkey(this.args, this.env);
    const ready = await eventually(() => {
      if (this.process.child.exitCode !== null)
        throw new Error(`The server did not start: ${this.process.stderr}`);
      return this.logLines.find(({ msg }) => msg.includes('is ready'));
    }, 'the server to start');
    if (ready.url) [this.url, this.env.PORT] = [ready.url, new URL(ready.url).port];
    return this;
  }

  stop(signal) {
    return this.process.stop(signal);
  }

  get logLines() {
    return this.process.stdout
      .split('\n')
      .slice(0, -1)
      .map((line) => JSON.parse(line));
  }

  /** With `fields`, even none, the user registers and logs in through the API. */
  user(fields) {
    return fields ? super.user(fields) : seedUser(this);
  }

  /** The sum of the samples whose name and labels start so. It needs METRICS_PORT. */
  async metric(start) {
    const lines = (await (await fetch(`http://127.0.0.1:${this.env.METRICS_PORT}/`)).text()).split('\n');
    return lines
      .filter((line) => line.startsWith(start))
      .reduce((sum, line) => sum + Number(line.split(' ').at(-1)), 0);
  }

  /** Waits for a log line whose message matches. */
  logged(pattern) {
    return eventually(
      () => this.logLines.findLast(({ msg }) => pattern.test(msg)),
      `a log line like ${pattern}`,
    );
  }

  sql(statement, ...values) {
    return sql(this.env, statement, ...values);
  }

  /** Another process on the same data. */
  sibling(args = ['serve'], env = {}) {
    return new Server({ ...this.env, PORT: '0', METRICS_PORT: '', ...env }, args).start();
  }

  /** Waits until nothing more is to be sent, so that a test can tell what was not. */
  drained() {
    return eventually(
      async () => (await this.sql("SELECT id FROM outbox WHERE state = 'pending'")).length === 0,
      'the outbox to drain',
    );
  }
}

export const serve = (storage, args = ['serve']) => new Server(storage, args).start();

/** The one server of the whole run, for tests that need only their own users and machines. */
export function sharedServer() {
  const { url, env } = JSON.parse(process.env[`TEST_SERVER_${ENGINE}`]);
  return Object.assign(new Server(env), { url });
}

export const startServer = async (settings = {}, args = ['serve']) =>
  serve({ ...(await newStorage()), ...settings }, args);
