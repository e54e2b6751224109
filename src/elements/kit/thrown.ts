import { isLoadFailure, reportBug } from '../../client/bugs.js';
import type { Client } from '../../client/client.js';
import { cannotLoad, fail, type Failure } from '../../client/reply.js';

/** Says why a factor cannot be used, in words for the person. It is expected, and no bug. */
export class FactorRefusal extends Error {}

/** What JavaScript itself throws at wrong code. */
const PROGRAMMING_ERRORS = [TypeError, ReferenceError, RangeError, SyntaxError];

export function isProgrammingError(error: unknown): boolean {
  return PROGRAMMING_ERRORS.some((kind) => error instanceof kind);
}

/** What was thrown, as a failure to show. Whatever is neither a refusal nor a missing file is reported as a bug. */
export function failureOf({ bus, site }: Client, thrown: unknown): Failure {
  if (thrown instanceof FactorRefusal) {
    return fail('factor_unavailable', thrown.message);
  }

  if (isFailure(thrown)) {
    return thrown;
  }

  return isLoadFailure(thrown) ? cannotLoad(site) : reportBug(bus, thrown);
}

/** For `catch`, where the person need not hear of a failure. A bug is still reported. */
export function ignoreUnlessBug(client: Client): (thrown: unknown) => undefined {
  return (thrown) => void failureOf(client, thrown);
}

/** Calls a factor's own code, which may throw an error with a message for the person. */
export async function askFactor<Value>(call: () => Value): Promise<Awaited<Value>> {
  try {
    return await call();
  } catch (thrown) {
    if (isProgrammingError(thrown) || isFailure(thrown) || isLoadFailure(thrown)) {
      throw thrown;
    }

    throw new FactorRefusal(thrown instanceof Error ? thrown.message : String(thrown), { cause: thrown });
  }
}

/** The widget's loader rejects with one, and has reported it if it was a bug. */
function isFailure(thrown: unknown): thrown is Failure {
  return Object(thrown).success === false;
}
