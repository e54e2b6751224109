import type { Client } from '../client.js';
import { cannotLoad, toError } from '../reply.js';
import type { StepUp } from './step-up.js';

/** `ailita.fetch`. For a signed-out visitor it is a plain `fetch`, and loads no code. */
export async function fetchAsMember(
  { session, site }: Client,
  input: RequestInfo | URL,
  init?: RequestInit,
  stepUp?: StepUp,
): Promise<Response> {
  const request = new Request(input, init);
  const stage = await session.resume();

  if (!stage && session.cookie.read()) {
    throw toError(cannotLoad(site));
  }

  return stage ? stage.fetch(request, stepUp) : fetch(request);
}
