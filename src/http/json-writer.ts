import { chunksOf } from '../platform/values/collections.js';
import { inSlices } from '../platform/values/slices.js';

export type Serializer<T> = (value: T, json: JsonWriter) => string;

const LONG_LIST = 100;
const ITEMS_IN_PIECE = 20;
/** JSON has this character only escaped. */
const GAP = '\0';

const NEEDS_NO_ESCAPE = /^[ !#-[\]-~]*$/;

/** Reading a character makes V8 join the string's pieces now, and not in every row or all at the end. */
function joined(text: string): string {
  void text.charCodeAt(0);
  return text;
}

/**
 * Helps the generated serializers write one answer. Its strings hold UTF-8 bytes, one to a
 * character, so a name that stands in a thousand rows is escaped and encoded once.
 */
export class JsonWriter {
  private readonly written = new Map<object, string>();

  text(value: string): string {
    return NEEDS_NO_ESCAPE.test(value) ? `"${value}"` : this.any(value);
  }

  any(value: unknown): string {
    return Buffer.from(JSON.stringify(value)).toString('latin1');
  }

  list<T>(values: T[], write: Serializer<T>): string {
    let items = '';
    for (const value of values) items += (items && ',') + write(value, this);
    return `[${items}]`;
  }

  /** For an object that many rows may hold, such as their machine. */
  shared<T extends object>(value: T, write: Serializer<T>): string {
    let json = this.written.get(value);
    if (json === undefined) {
      json = joined(write(value, this));
      this.written.set(value, json);
    }
    return json;
  }
}

/** Writes the outside of an answer, or of some items of a long list, and leaves a gap for each long list in it. */
class FrameWriter extends JsonWriter {
  private readonly gaps: (() => Promise<string[]>)[] = [];

  constructor(private readonly inside: JsonWriter) {
    super();
  }

  override list<T>(values: T[], write: Serializer<T>): string {
    if (values.length <= LONG_LIST) return super.list(values, write);
    this.gaps.push(async () => {
      const pieces: string[][] = [];
      await inSlices(chunksOf(values, ITEMS_IN_PIECE).entries(), ([index, some]) => {
        const frame = new FrameWriter(this.inside);
        const text = joined((index > 0 ? ',' : '') + frame.list(some, write).slice(1, -1));
        return frame.gaps.length === 0
          ? pieces.push([text])
          : frame.fill(text).then((filled) => pieces.push(filled));
      });
      return pieces.flat();
    });
    return `[${GAP}]`;
  }

  /** `text` is what this writer has written. */
  async fill(text: string): Promise<string[]> {
    if (this.gaps.length === 0) return [text];
    const pieces: string[][] = [];
    await inSlices(text.split(GAP).entries(), async ([index, part]) =>
      pieces.push([part], (await this.gaps[index]?.()) ?? []),
    );
    return pieces.flat();
  }

  override shared<T extends object>(value: T, write: Serializer<T>): string {
    return this.inside.shared(value, write);
  }
}

/** An answer's bytes in pieces. Other requests go on while a long one is written. */
export function writeInPieces<T>(value: T, write: Serializer<T>): Promise<string[]> {
  const frame = new FrameWriter(new JsonWriter());
  return frame.fill(write(value, frame));
}
