import { TextDecoder } from 'node:util';
import { SaxesParser } from 'saxes';
import { type Entry, fromBufferPromise, type ZipFile } from 'yauzl';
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
  text?(text: string, name: string | undefined): void;
  close?(name: string): void;
  /** Once this is true, the rest of the part is not unpacked. */
  hasEnough?(): boolean;
}

export const isOn = (flag: string | undefined): boolean => flag === '1' || flag === 'true';

const localName = (name: string): string => name.slice(name.indexOf(':') + 1);

/** XML starts with `<` or a byte order mark, which shows its encoding. */
function encodingOf([first, second]: Buffer): string {
  if (first === 0xff || second === 0) return 'utf-16le';
  return first === 0xfe || first === 0 ? 'utf-16be' : 'utf-8';
}

/** The XML files inside a workbook, each read as a stream. */
export class XlsxParts {
  /** How far each part was read. A sheet that is not imported counts only with its first rows. */
  private readonly unpacked = new Map<Entry, number>();
  private unpackedInAll = 0;

  private constructor(
    private readonly zip: ZipFile,
    private readonly entries: Map<string, Entry>,
  ) {}

  static async open(bytes: Buffer): Promise<XlsxParts> {
    const zip = await fromBufferPromise(bytes);
    const entries = new Map<string, Entry>();
    for await (const entry of zip.eachEntry()) entries.set(entry.fileName.toLowerCase(), entry);
    return new XlsxParts(zip, entries);
  }

  /** A part that is not there is empty. */
  async visit(path: string, visitor: Visitor): Promise<void> {
    const entry = this.entries.get(path.toLowerCase());
    if (!entry) return;
    const parser = new SaxesParser({ position: false, xmlns: false });
    const open: string[] = [];
    let sinceTag = 0;
    parser.on('opentag', ({ name, attributes }) => {
      sinceTag = 0;
      visitor.open?.(localName(name), attributes, open.at(-1));
      if (open.push(localName(name)) > MAX_DEPTH) throw refuse.unreadableFile();
    });
    for (const event of ['text', 'cdata'] as const)
      parser.on(event, (text) => visitor.text?.(text, open.at(-1)));
    parser.on('closetag', () => {
      const name = open.pop() ?? '';
      visitor.close?.(name);
    });
    const stream = await this.zip.openReadStreamPromise(entry);
    let decoder: TextDecoder | undefined;
    let offset = 0;
    for await (const chunk of stream as AsyncIterable<Buffer>) {
      this.count(entry, (offset += chunk.length));
      sinceTag += chunk.length;
      if (sinceTag > MAX_TAG_LENGTH) throw refuse.unreadableFile();
      decoder ??= new TextDecoder(encodingOf(chunk));
      parser.write(decoder.decode(chunk, { stream: true }));
      if (visitor.hasEnough?.()) return;
      await pause();
    }
    parser.close();
  }

  private count(entry: Entry, offset: number): void {
    const earlier = this.unpacked.get(entry) ?? 0;
    if (offset <= earlier) return;
    this.unpacked.set(entry, offset);
    this.unpackedInAll += offset - earlier;
    if (this.unpackedInAll > MAX_UNPACKED) throw refuse.fileTooLarge('20 MiB', '(解压后)', 'unpacked');
  }
}
