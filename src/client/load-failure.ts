import { isLoadFailure, reportBug } from './bugs.js';
import type { Client } from './client.js';
import { cannotLoad, fail, type Failure } from './reply.js';

// The entry of the chunk that says why another did not run. It is built alone, so that it needs no other.

/** Lit makes its policy as it loads. Each browser has its own words for the refusal, and all say "policy". */
const REFUSED_POLICY = /policy/i;

export function explainLoadFailure({ site, bus }: Client, error: unknown): Failure {
  if (isLoadFailure(error)) {
    return cannotLoad(site);
  }

  if (!(error instanceof TypeError && REFUSED_POLICY.test(error.message))) {
    return reportBug(bus, error);
  }

  const message =
    'The Content Security Policy of this page refuses the Trusted Types policy "lit-html". ' +
    "Add lit-html to its trusted-types, and 'allow-duplicates' if the page has its own copy of Lit.";

  bus.emit('ERROR', { code: 'not_configured', message, context: 'setup' });

  return fail('not_configured', message);
}
