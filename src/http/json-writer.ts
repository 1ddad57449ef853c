import { chunksOf } from '../platform/values/collections.js';
import { mapInSlices } from '../platform/values/slices.js';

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

/** Writes the outside of an answer, and leaves a gap for each long list in it. */
class FrameWriter extends JsonWriter {
  readonly gaps: (() => Promise<string[]>)[] = [];
  private readonly inside = new JsonWriter();

  override list<T>(values: T[], write: Serializer<T>): string {
    if (values.length <= LONG_LIST) return this.inside.list(values, write);
    this.gaps.push(() =>
      mapInSlices(chunksOf(values, ITEMS_IN_PIECE).entries(), ([index, some]) =>
        joined((index > 0 ? ',' : '') + this.inside.list(some, write).slice(1, -1)),
      ),
    );
    return `[${GAP}]`;
  }

  override shared<T extends object>(value: T, write: Serializer<T>): string {
    return this.inside.shared(value, write);
  }
}

/** An answer's bytes in pieces. Other requests go on while a long one is written. */
export async function writeInPieces<T>(value: T, write: Serializer<T>): Promise<string[]> {
  const frame = new FrameWriter();
  const text = write(value, frame);
  if (frame.gaps.length === 0) return [text];
  const pieces: string[][] = [];
  for (const [index, part] of text.split(GAP).entries())
    pieces.push([part], (await frame.gaps[index]?.()) ?? []);
  return pieces.flat();
}
