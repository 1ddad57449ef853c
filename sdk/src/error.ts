import type { ErrorCode, Failure, FailureCause } from './generated/types.gen.js';

const NOT_OURS = ", but the answer is not Latchkey's. A Wi-Fi login page or a proxy may be in the way.";

/** The server, or a proxy before it, answered with anything but a success. */
export class LatchkeyError extends Error {
  override readonly name = 'LatchkeyError';
  /** Undefined only if the answer was not Latchkey's. */
  readonly ErrorCode: ErrorCode | undefined;
  /** The path of the field at fault, if there is one. */
  readonly Field: string | undefined;
  /** Tells apart the causes that share one `ErrorCode`, if the server names one. */
  readonly Cause: FailureCause | undefined;
  readonly status: number;
  /** Finds the request in the server's log. */
  readonly requestId: string | undefined;
  readonly retryAfterSeconds: number | undefined;

  constructor(response: Response, body: unknown) {
    const failure: Partial<Failure> = typeof body === 'object' && body !== null ? body : {};
    super(failure.Msg ?? `HTTP ${response.status}${response.ok ? NOT_OURS : ''}`);
    this.ErrorCode = failure.ErrorCode;
    this.Field = failure.Field;
    this.Cause = failure.Cause;
    this.status = response.status;
    this.requestId = response.headers.get('X-Request-Id') ?? undefined;
    this.retryAfterSeconds = retryAfterSeconds(response);
  }
}

export const retryAfterSeconds = (response: Response): number | undefined =>
  Number(response.headers.get('Retry-After')) || undefined;
