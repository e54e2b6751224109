import type { ApiResponse, ErrorCode } from '../contract/api-response.js';
import type { ErrorDetails } from '../contract/errors.js';

export interface Success<Payload> {
  success: true;
  payload: Payload;
  status?: number;
}

export interface Failure extends ErrorDetails {
  success: false;
  error: ErrorCode;
  message: string;
  status?: number;
}

/** The outcome of a call. Unlike the public `ApiResponse`, it has a payload only if it succeeded. */
export type Reply<Payload> = Success<Payload> | Failure;

export function succeed<Payload>(payload: Payload): Success<Payload> {
  return { success: true, payload };
}

export function fail(error: ErrorCode, message: string): Failure {
  return { success: false, error, message };
}

/** Makes a call public: it never rejects, and always has a payload. */
export function publish<Args extends unknown[], Payload>(
  call: (...args: Args) => Promise<Reply<Payload>>,
  emptyPayload: () => unknown = () => null,
): (...args: Args) => Promise<ApiResponse<Payload>> {
  return async (...args) => {
    let reply: Reply<Payload>;

    try {
      reply = await call(...args);
    } catch (error) {
      reply = fail('invalid_argument', `Check the arguments of this call: ${error}`);
    }

    // The contract types the payload by what it is after a success.
    return { payload: emptyPayload() as Payload, ...reply };
  };
}

export function publishList<Args extends unknown[], Item>(call: (...args: Args) => Promise<Reply<Item[]>>) {
  return publish(call, () => []);
}
