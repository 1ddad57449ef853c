import type { ErrorCode, Failure } from './generated/types.gen.js';

/** The server, or a proxy before it, answered with a failure. */
export class LatchkeyError extends Error {
  override readonly name = 'LatchkeyError';
  /** Undefined only if the answer was not Latchkey's. */
  readonly ErrorCode: ErrorCode | undefined;
  /** The path of the field at fault, if there is one. */
  readonly Field: string | undefined;
  readonly status: number;
  readonly retryAfterSeconds: number | undefined;

  constructor(response: Response, body: unknown) {
    const failure: Partial<Failure> = typeof body === 'object' && body !== null ? body : {};
    super(failure.Msg ?? `HTTP ${response.status}`);
    this.ErrorCode = failure.ErrorCode;
    this.Field = failure.Field;
    this.status = response.status;
    this.retryAfterSeconds = retryAfterSeconds(response);
  }
}

export const retryAfterSeconds = (response: Response): number | undefined =>
  Number(response.headers.get('Retry-After')) || undefined;
