/** The last two mean that ailita could not be asked. The others mean no. */
export type VerifyErrorCode =
  | 'missing_token'
  | 'invalid_token'
  | 'token_expired'
  | 'personal_token'
  | 'step_up_required'
  | 'keys_unavailable'
  | 'unavailable';

/** Why a token was not accepted. */
export class VerifyError extends Error {
  override readonly name = 'VerifyError';

  constructor(
    readonly code: VerifyErrorCode,
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}
