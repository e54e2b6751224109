import type { BrowserErrorCode, ErrorDetails, ServerErrorCode } from './errors.js';

/** A stable code that says why a call failed. Later versions may add codes. */
export type ErrorCode = ServerErrorCode | BrowserErrorCode | (string & {});

/** What a call resolves with. A call that returns one never rejects. */
export interface ApiResponse<Payload> extends ErrorDetails {
  success: boolean;
  /** The result. After a failure it is `[]` where it would be a list, and null otherwise. */
  payload: Payload;
  error?: ErrorCode;
  /** Says what went wrong and what to do, in English. */
  message?: string;
  /** The HTTP status, if the server answered. */
  status?: number;
}
