import { ERROR_STATUS, type ErrorCode, type Failure, type FailureCause } from '../../generated/models.js';
import type { Language, Wording } from './wording.js';

export interface RefusalDetails {
  field?: string;
  cause?: FailureCause;
  retryAfterSeconds?: number;
}

/** A request that is turned down for a reason its caller can be told. */
export class Refusal extends Error {
  constructor(
    readonly code: ErrorCode,
    readonly wording: Wording,
    readonly details: RefusalDetails = {},
  ) {
    super(wording.en);
  }

  get status(): number {
    return ERROR_STATUS[this.code];
  }

  envelope(language: Language): Failure {
    return {
      Status: 'Failed',
      StatusCode: this.code === 'phone_taken' || this.code === 'email_taken' ? -2 : -1,
      Msg: this.wording[language],
      ErrorCode: this.code,
      Field: this.details.field,
      Cause: this.details.cause,
    };
  }
}

/** What `check` refuses, for a caller that has another use for it than to fail. */
export function refusalOf(check: () => void): Refusal | undefined {
  try {
    check();
    return undefined;
  } catch (error) {
    if (error instanceof Refusal) return error;
    throw error;
  }
}
