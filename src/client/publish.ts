import type { ApiResponse } from '../contract/api-response.js';
import { ArgumentError } from './arguments.js';
import { attempt } from './attempt.js';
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
      return toResponse(explain(client, error, args), emptyPayload());
    }
  };
}

export function publishList<Args extends unknown[], Item>(
  client: Client,
  call: (...args: Args) => Promise<Reply<Item[]>>,
) {
  return publish(client, call, () => []);
}

/** A `URIError` comes from text that no URL can hold. Arguments that have no JSON form fail wherever they are first sent. */
function explain({ bus }: Client, error: unknown, args: unknown[]): Failure {
  const isWrongArgument = error instanceof ArgumentError || error instanceof URIError;

  return isWrongArgument || !attempt(() => JSON.stringify(args))
    ? fail('invalid_argument', `Check the arguments of this call: ${error}`)
    : reportBug(bus, error);
}
