import { SaxesParser } from 'saxes';
import { type Entry, fromBufferPromise, type ZipFile } from 'yauzl';
import type { Refusal } from '../errors/refusal.js';
import { refuse } from '../errors/refuse.js';
import { pause } from '../values/slices.js';

const MAX_UNPACKED = 20 * 2 ** 20;
// No workbook comes near these two. They keep a made-up one from filling the heap.
const MAX_DEPTH = 100;
const MAX_TAG_LENGTH = 2 ** 18;

type Attributes = Partial<Record<string, string>>;

/** Names come without their namespace's prefix. */
export interface Visitor {
  open?(name: string, attributes: Attributes, parent: string | undefined): void;
  text?(text: string, name: string | undefined, parent: string | undefined): void;
  close?(name: string): void;
}

const tooLarge = (): Refusal => refuse.fileTooLarge('20 MiB', '(解压后)', 'unpacked');

const localName = (name: string): string => name.slice(name.indexOf(':') + 1);

/** The XML files inside a workbook, each read as a stream. */
export class XlsxParts {
  private readBytes = 0;

  private constructor(
    private readonly zip: ZipFile,
    private readonly entries: Map<string, Entry>,
  ) {}

  static async open(bytes: Buffer): Promise<XlsxParts> {
    const zip = await fromBufferPromise(bytes);
    const entries = new Map<string, Entry>();
    let unpacked = 0;
    for await (const entry of zip.eachEntry()) {
      // yauzl fails a stream that is longer than its entry says.
      unpacked += entry.uncompressedSize;
      if (unpacked > MAX_UNPACKED) throw tooLarge();
      entries.set(entry.fileName.toLowerCase(), entry);
    }
    return new XlsxParts(zip, entries);
  }

  /** A part that is not there is empty. */
  async visit(path: string, visitor: Visitor): Promise<void> {
    const entry = this.entries.get(path.toLowerCase());
    if (!entry) return;
    // Many sheets could name one part.
    this.readBytes += entry.uncompressedSize;
    if (this.readBytes > MAX_UNPACKED) throw tooLarge();
    const parser = new SaxesParser({ position: false, xmlns: false });
    const open: string[] = [];
    let sinceTag = 0;
    parser.on('opentag', ({ name, attributes }) => {
      sinceTag = 0;
      visitor.open?.(localName(name), attributes, open.at(-1));
      if (open.push(localName(name)) > MAX_DEPTH) throw refuse.unreadableFile();
    });
    for (const event of ['text', 'cdata'] as const)
      parser.on(event, (text) => visitor.text?.(text, open.at(-1), open.at(-2)));
    parser.on('closetag', () => {
      const name = open.pop() ?? '';
      visitor.close?.(name);
    });
    const stream = await this.zip.openReadStreamPromise(entry);
    for await (const chunk of stream.setEncoding('utf8') as AsyncIterable<string>) {
      sinceTag += chunk.length;
      if (sinceTag > MAX_TAG_LENGTH) throw refuse.unreadableFile();
      parser.write(chunk);
      await pause();
    }
    parser.close();
  }
}
