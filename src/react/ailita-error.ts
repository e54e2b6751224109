import type { ApiResponse, ErrorCode } from '../contract/api-response.js';

/** The outcome of a public call or of a request. */
export type Outcome<Payload> = Omit<ApiResponse<Payload>, 'payload'> & { payload?: Payload };

/** What a hook's method throws. */
export class AilitaError extends Error {
  override readonly name = 'AilitaError';

  /** A stable code, such as `invalid_credentials`, or `cancelled` if a verification was closed. */
  readonly code: ErrorCode;
  /** The HTTP status, if the server answered. */
  readonly status: number | undefined;
  /** What is wrong with each field, by its name. */
  readonly fields: ApiResponse<unknown>['fields'];
  /** The finer cause, such as the rule that a password breaks. */
  readonly reason: ApiResponse<unknown>['reason'];
  /** Seconds to wait before trying again. */
  readonly retryAfter: number | undefined;

  constructor({ error = 'internal_error', message, status, fields, reason, retryAfter }: Outcome<unknown>) {
    super(message ?? error);

    this.code = error;
    this.status = status;
    this.fields = fields;
    this.reason = reason;
    this.retryAfter = retryAfter;
  }
}

/** The payload of a success. It throws for a failure. */
export function unwrap<Payload>(outcome: Outcome<Payload>): Payload {
  if (!outcome.success) {
    throw new AilitaError(outcome);
  }

  // Only a failure has no payload.
  return outcome.payload as Payload;
}
