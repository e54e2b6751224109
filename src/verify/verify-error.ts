/** `keys_unavailable` means that the token could not be judged. The others mean that it was, and is refused. */
export type VerifyErrorCode =
  'missing_token' | 'invalid_token' | 'token_expired' | 'personal_token' | 'keys_unavailable';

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
