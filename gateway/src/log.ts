// Lines hold only the gateway's own words, ids and slot numbers. A bridge's messages can carry PINs, so none is ever passed on.

export function log(message: string): void {
  console.log(`${new Date().toISOString()} ${message}`);
}

/** For a name that someone else chose, so that it cannot start a line of its own. */
export const quoted = (name: string): string => JSON.stringify(name);

/** The system's code for a failure, such as ECONNREFUSED, which says enough and can hold no secret. */
export function codeOf(error: unknown): string {
  if (!(error instanceof Error)) return 'unknown error';
  if ('code' in error) return String(error.code);
  return error.cause === undefined ? error.name : codeOf(error.cause);
}

/** Logs a trouble when it begins or changes, and when it is over. */
export class Trouble {
  present: string | undefined;

  constructor(private readonly overMessage: string) {}

  begin(message: string): void {
    if (message !== this.present) log(message);
    this.present = message;
  }

  end(): void {
    if (this.present !== undefined) log(this.overMessage);
    this.present = undefined;
  }
}
