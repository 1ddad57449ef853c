import { createHash } from 'node:crypto';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { codeOf, log, Trouble } from './log.js';
import { SetupError } from './settings.js';

/** Every file says which form it has, so that a later gateway can tell. */
const FORMAT = 1;

interface StoredFile {
  format?: unknown;
  content?: unknown;
}

function flush(path: string): void {
  const descriptor = fs.openSync(path, 'r');
  try {
    fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

/** The gateway's folder. It holds PINs, so only its user may read it. */
export class Disk {
  /** A file could not be read, so the gateway knows less than it once did. */
  hasLostFile = false;
  private readonly trouble = new Trouble('DATA_DIR can be written again.');

  constructor(private readonly folder: string) {
    try {
      fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
      fs.chmodSync(folder, 0o700);
      fs.accessSync(folder, fs.constants.W_OK);
    } catch (error) {
      throw new SetupError(`DATA_DIR ${folder} cannot be used (${codeOf(error)}).`);
    }
  }

  /** Two gateways on one folder would undo each other's work. Linux frees this name however the process ends. */
  async claim(): Promise<void> {
    if (process.platform !== 'linux') return;
    const name = createHash('sha256').update(fs.realpathSync(this.folder)).digest('hex');
    const holder = createServer((socket) => socket.destroy()).listen(`\0latchkey-gateway-${name}`);
    await once(holder.unref(), 'listening').catch(() => {
      throw new SetupError(`Another gateway is running on DATA_DIR ${this.folder}.`);
    });
  }

  names(): string[] {
    const files = fs.readdirSync(this.folder).filter((file) => file.endsWith('.json'));
    return files.map((file) => decodeURIComponent(file.slice(0, -'.json'.length)));
  }

  /** Undefined if there is no such file, or it is damaged. */
  read(name: string): unknown {
    const path = this.pathOf(name);
    let stored: StoredFile | null = null;
    try {
      stored = JSON.parse(fs.readFileSync(path, 'utf8')) as StoredFile | null;
    } catch (error) {
      if (codeOf(error) === 'ENOENT') return undefined;
      if (!(error instanceof SyntaxError)) throw new SetupError(`${path} cannot be read (${codeOf(error)}).`);
    }
    const { format, content } = stored ?? {};
    if (format === FORMAT) return content;
    if (typeof format === 'number')
      throw new SetupError(`${path} was written by a later version of the gateway.`);
    log(`${path} is damaged. The gateway goes on without it.`);
    this.hasLostFile = true;
    return undefined;
  }

  /** The file is the old one or the new one, also after a power cut. Returns false if it could not be written. */
  write(name: string, content: unknown): boolean {
    const path = this.pathOf(name);
    try {
      fs.writeFileSync(`${path}.new`, JSON.stringify({ format: FORMAT, content }), { mode: 0o600 });
      flush(`${path}.new`);
      fs.renameSync(`${path}.new`, path);
      if (process.platform !== 'win32') flush(this.folder);
    } catch (error) {
      this.trouble.begin(
        `DATA_DIR cannot be written (${codeOf(error)}). PINs still come off, but none goes on.`,
      );
      return false;
    }
    this.trouble.end();
    return true;
  }

  private pathOf(name: string): string {
    return join(this.folder, `${encodeURIComponent(name)}.json`);
  }
}
