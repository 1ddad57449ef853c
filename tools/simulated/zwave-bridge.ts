// Speaks as much of Z-Wave JS's WebSocket protocol as the gateway uses, on loopback. It lets the demo and the benchmark
// run with Node alone, and a test run many faulty locks. `test/peers/` has the real Z-Wave JS.
import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { WebSocketServer } from 'ws';
import type { SimulatedLock } from './lock.js';

const HOME_ID = 0x7e570001;
const FIRST_NODE = 2;

interface Request {
  messageId: string;
  command: string;
  nodeId?: number;
  methodName?: string;
  args?: [slot?: number, status?: number, digits?: string];
}

export class SimulatedZwaveBridge {
  private server: WebSocketServer | undefined;
  private port = 0;

  constructor(readonly locks: SimulatedLock[]) {
    for (const lock of locks)
      lock.on('opened', (userId) => {
        if (userId !== undefined) this.notify(lock, 6, { userId });
      });
  }

  get url(): string {
    return `ws://127.0.0.1:${this.port}`;
  }

  /** As the gateway will name it. */
  deviceIdOf(lock: SimulatedLock): string {
    return `zwave-${HOME_ID.toString(16)}-${this.nodeIdOf(lock)}`;
  }

  /** After a stop it comes back on the same port. */
  async start(): Promise<this> {
    this.server = new WebSocketServer({ host: '127.0.0.1', port: this.port }).on('connection', (socket) => {
      socket.send(JSON.stringify({ type: 'version', homeId: HOME_ID, maxSchemaVersion: 52 }));
      socket.on('error', () => undefined);
      socket.on('message', (data: Buffer) => {
        const request = JSON.parse(data.toString()) as Request;
        const result = this.answer(request);
        socket.send(JSON.stringify({ type: 'result', messageId: request.messageId, success: true, result }));
      });
    });
    await once(this.server, 'listening');
    this.port = (this.server.address() as AddressInfo).port;
    return this;
  }

  async stop(): Promise<void> {
    const { server } = this;
    this.server = undefined;
    for (const socket of server?.clients ?? []) socket.terminate();
    if (server) await new Promise((closed) => server.close(closed));
  }

  /** Sends a notification of access control. */
  notify(lock: SimulatedLock, event: number, parameters?: object): void {
    const body = {
      source: 'node',
      event: 'notification',
      nodeId: this.nodeIdOf(lock),
      args: { type: 6, event, parameters },
    };
    for (const socket of this.server?.clients ?? [])
      socket.send(JSON.stringify({ type: 'event', event: body }));
  }

  private nodeIdOf(lock: SimulatedLock): number {
    return FIRST_NODE + this.locks.indexOf(lock);
  }

  private answer({ command, nodeId = 0, methodName, args: [slot = 0, , digits = ''] = [] }: Request): object {
    if (command === 'start_listening')
      return { state: { nodes: this.locks.map((lock) => this.nodeOf(lock)) } };
    const lock = this.locks[nodeId - FIRST_NODE];
    if (!lock) return {};
    if (command === 'node.set_value') {
      lock.emit('opened', undefined);
      return { result: { status: 255 } };
    }
    if (methodName === 'getUsersCount') return { response: lock.slots };
    if (methodName !== 'get') {
      lock.write(slot, digits);
      return {};
    }
    const userCode = lock.read(slot);
    return userCode === null ? {} : { response: { userIdStatus: Number(userCode !== ''), userCode } };
  }

  private nodeOf(lock: SimulatedLock): object {
    return {
      nodeId: this.nodeIdOf(lock),
      name: lock.name,
      status: 4,
      ready: true,
      endpoints: [{ commandClasses: [{ id: 98 }, { id: 99 }] }],
      values: [{ commandClass: 128, property: 'level', value: 85 }],
    };
  }
}
