export type Serializer<T> = (value: T, json: JsonWriter) => string;

const NEEDS_NO_ESCAPE = /^[ !#-[\]-~]*$/;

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
      json = write(value, this);
      // Reading a character makes V8 join the string's pieces now, and not again in every row.
      void json.charCodeAt(0);
      this.written.set(value, json);
    }
    return json;
  }
}
