import { ERROR_STATUS, type ErrorBody, type ErrorDetails, type ServerErrorCode } from '../../../contract/errors.js';

/** A refusal that the caller can act on. Its message is shown to them, so it names the cause and holds no secret. */
export class ApiError extends Error {
  constructor(
    readonly code: ServerErrorCode,
    message: string,
    readonly details: ErrorDetails = {},
    readonly headers: Record<string, string> = {},
  ) {
    super(message);
  }

  get status(): (typeof ERROR_STATUS)[ServerErrorCode] {
    return ERROR_STATUS[this.code];
  }

  get body(): ErrorBody {
    return { error: this.code, message: this.message, ...this.details };
  }
}

/** `problem` continues a sentence that begins with the field's name. */
export function invalidField(field: string, problem: string): ApiError {
  return new ApiError('invalid_argument', `${field} ${problem}.`, { fields: { [field]: problem } });
}
