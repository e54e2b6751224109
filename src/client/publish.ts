import type { ApiResponse } from '../contract/api-response.js';
import { reportBug } from './bugs.js';
import type { Client } from './client.js';
import { fail, type Failure, type Reply } from './reply.js';

/** A reply in its public form, which always has a payload. */
export function toResponse<Payload>(reply: Reply<Payload>, emptyPayload: unknown = null): ApiResponse<Payload> {
  // The contract types the payload by what it is after a success.
  return { payload: emptyPayload as Payload, ...reply };
}

/** Makes a call public: it never rejects, and always has a payload. */
export function publish<Args extends unknown[], Payload>(
  client: Client,
  call: (...args: Args) => Promise<Reply<Payload>>,
  emptyPayload: () => unknown = () => null,
): (...args: Args) => Promise<ApiResponse<Payload>> {
  return async (...args) => {
    try {
      return toResponse(await call(...args), emptyPayload());
    } catch (error) {
      return toResponse(explain(client, error), emptyPayload());
    }
  };
}

export function publishList<Args extends unknown[], Item>(
  client: Client,
  call: (...args: Args) => Promise<Reply<Item[]>>,
) {
  return publish(client, call, () => []);
}

/** An argument of the wrong type shows as a `TypeError`. So can a bug, which is why the console gets its stack as well. */
function explain({ bus }: Client, error: unknown): Failure {
  if (!(error instanceof TypeError || error instanceof URIError)) {
    return reportBug(bus, error);
  }

  console.error('[ailita]', error);

  return fail('invalid_argument', `Check the arguments of this call: ${error}`);
}
