import type { Client } from '../client.js';
import { cannotLoad, toError } from '../reply.js';
import type { StepUp } from './step-up.js';

/** `ailita.fetch`. For a signed-out visitor it is a plain `fetch`, and loads no code. */
export function fetchAsMember(
  { session, site }: Client,
  input: RequestInfo | URL,
  init?: RequestInit,
  stepUp?: StepUp,
): Promise<Response> {
  return new Promise((resolve, reject) => {
    const request = new Request(input, init);
    const { signal } = request;

    // The call may be waiting for the session's code or for a token, where fetch itself would not notice.
    signal.throwIfAborted();
    signal.onabort = () => reject(signal.reason);

    session
      .resume()
      .then((stage) => {
        if (!stage && session.cookie.read()) {
          throw toError(cannotLoad(site));
        }

        return stage ? stage.fetch(request, reject, stepUp) : fetch(request);
      })
      .then(resolve, reject);
  });
}
