/** Every error code that the server answers with, and its HTTP status. */
export const ERROR_STATUS = {
  invalid_argument: 400,
  invalid_json: 400,
  weak_password: 400,
  invalid_code: 400,
  invalid_link: 400,
  unknown_credential: 400,
  invalid_request: 400,
  invalid_grant: 400,
  invalid_dpop_proof: 400,
  use_dpop_nonce: 400,
  unsupported_grant_type: 400,
  unauthenticated: 401,
  invalid_credentials: 401,
  invalid_app_key: 401,
  insufficient_user_authentication: 401,
  forbidden: 403,
  origin_not_allowed: 403,
  signup_closed: 403,
  method_disabled: 403,
  account_suspended: 403,
  factor_unavailable: 403,
  not_found: 404,
  unknown_tenant: 404,
  method_not_allowed: 405,
  conflict: 409,
  account_exists: 409,
  challenge_expired: 410,
  payload_too_large: 413,
  unsupported_media_type: 415,
  too_many_attempts: 429,
  rate_limited: 429,
  internal_error: 500,
  unavailable: 503,
} as const;

/** An error code of the HTTP API. */
export type ServerErrorCode = keyof typeof ERROR_STATUS;

/** An error code that arises in the browser, without an answer from the server. */
export type BrowserErrorCode =
  'cancelled' | 'network' | 'insecure_context' | 'file_url' | 'not_configured' | 'unexpected_error';

/** Why a refresh token no longer works. */
export type InvalidGrantReason = 'expired' | 'revoked' | 'not_found';

/** The rule that a refused password breaks. */
export type WeakPasswordReason = 'too_short' | 'too_long' | 'needs_letter_and_digit' | 'too_common';

/** Tells apart the refusals that share a code, so that a screen can word each in its own language. */
export type RefusalReason =
  | 'not_mobile'
  | 'country_not_allowed'
  | 'too_many_tokens'
  | 'already_added'
  | 'last_admin'
  | 'factor_required'
  | 'factor_not_removable'
  | 'cannot_create'
  | 'cannot_read'
  | 'cannot_update'
  | 'cannot_delete'
  | 'unknown_id'
  | 'unknown_factor'
  | 'unknown_session'
  | 'session_ended'
  | 'invitation_gone'
  | 'credential_removed'
  | 'user_not_verified'
  | 'no_usable_factor'
  | 'no_factor_to_add'
  | 'passkey_needs_minutes'
  | 'passkey_needs_hours'
  | 'passkey_not_offered'
  | 'factor_needs_minutes'
  | 'factor_needs_hours'
  | 'factor_not_offered';

/** What an error may say besides its code and message. */
export interface ErrorDetails {
  /** What is wrong with each field of the request, by the field's name. */
  fields?: Record<string, string>;
  /** Seconds to wait before trying again. */
  retryAfter?: number;
  /**
   * The finer cause of `invalid_grant` and `weak_password`, `mailbox` where a verification must include the inbox,
   * `step_up` for a refused id, or which refusal it is.
   */
  reason?: InvalidGrantReason | WeakPasswordReason | RefusalReason | 'unchanged' | 'mailbox' | 'step_up' | 'not_loaded';
  /** The parts of the message that vary, such as a limit or a resource's name, for wording it in another language. */
  values?: string[];
  /** The resource that asks for a fresh verification. */
  resource?: string;
  /** The action that asks for a fresh verification. */
  action?: string;
}

/** The body of every failed request. */
export interface ErrorBody extends ErrorDetails {
  error: ServerErrorCode;
  message: string;
}
