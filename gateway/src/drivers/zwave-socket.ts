import WebSocket from 'ws';
import { SECOND } from '../duration.js';
import { codeOf, Trouble } from '../log.js';
import { type JsonObject, numberOf, objectOf, parseJson, textOf } from './json.js';

/** The newest form of the messages that this was written against. */
const SCHEMA_VERSION = 52;
const CALL_TIMEOUT = 15 * SECOND;
const RECONNECT_AFTER = 2 * SECOND;
const PING_EVERY = 20 * SECOND;

interface Handlers {
  onState(homeId: number, state: JsonObject): void;
  onEvent(event: JsonObject): void;
}

/** The connection to Z-Wave JS's WebSocket server. */
export class ZwaveSocket {
  readonly trouble = new Trouble('Z-Wave JS is connected.');
  isListening = false;
  private socket: WebSocket | undefined;
  private readonly calls = new Map<string, (answer: JsonObject | undefined) => void>();
  private lastMessageId = 0;

  constructor(
    private readonly url: string,
    private readonly handlers: Handlers,
  ) {
    this.connect();
  }

  /** Resolves to the answer's `result`. Its error is not passed on, since that may quote a PIN. */
  async call(command: string, fields: object = {}): Promise<JsonObject> {
    const { socket } = this;
    if (socket?.readyState !== WebSocket.OPEN) throw new Error('Z-Wave JS is not connected');
    const messageId = String(++this.lastMessageId);
    let timer: NodeJS.Timeout | undefined;
    const answer = await new Promise<JsonObject | undefined>((settle) => {
      this.calls.set(messageId, settle);
      timer = setTimeout(() => settle(undefined), CALL_TIMEOUT);
      socket.send(JSON.stringify({ messageId, command, ...fields }));
    });
    clearTimeout(timer);
    this.calls.delete(messageId);
    if (answer?.success !== true) throw new Error(`Z-Wave JS did not do ${command}`);
    return objectOf(answer.result);
  }

  private connect(): void {
    const socket = new WebSocket(this.url, { handshakeTimeout: CALL_TIMEOUT, perMessageDeflate: false });
    this.socket = socket;
    let cause = 'the connection was closed';
    let isAlive = true;
    const pings = setInterval(() => {
      if (!isAlive) socket.terminate();
      else if (socket.readyState === WebSocket.OPEN) socket.ping();
      isAlive = false;
    }, PING_EVERY);
    socket.on('pong', () => (isAlive = true));
    socket.on('error', (error) => (cause = codeOf(error)));
    socket.on('message', (data: Buffer) => this.receive(socket, objectOf(parseJson(data.toString()))));
    socket.on('close', () => {
      clearInterval(pings);
      this.isListening = false;
      for (const settle of this.calls.values()) settle(undefined);
      this.trouble.begin(`Z-Wave JS cannot be reached at ZWAVE_URL (${cause}).`);
      setTimeout(() => this.connect(), RECONNECT_AFTER);
    });
  }

  private receive(socket: WebSocket, message: JsonObject): void {
    if (message.type === 'version') this.listen(message).catch(() => socket.terminate());
    if (message.type === 'result') this.calls.get(textOf(message.messageId))?.(message);
    if (message.type === 'event') this.handlers.onEvent(objectOf(message.event));
  }

  private async listen({ homeId, maxSchemaVersion }: JsonObject): Promise<void> {
    const schemaVersion = Math.min(numberOf(maxSchemaVersion) ?? SCHEMA_VERSION, SCHEMA_VERSION);
    await this.call('initialize', { schemaVersion });
    const { state } = await this.call('start_listening');
    this.isListening = true;
    this.handlers.onState(numberOf(homeId) ?? 0, objectOf(state));
    this.trouble.end();
  }
}
