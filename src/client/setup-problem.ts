import { fail, type Failure } from './reply.js';

let advice = 'Load the script from /t/<slug>/ailita.js, or give it data-slug and data-base-url.';

/** For the package, where there is no script tag to correct. */
export function setSetupAdvice(text: string): void {
  advice = text;
}

/** Says why `canWork` is false. */
export function describeSetupProblem(): Failure {
  if (location.protocol === 'file:') {
    return fail('file_url', 'Sign-in cannot work on a file:// page. Serve the page from http://localhost or HTTPS.');
  }

  if (!isSecureContext) {
    return fail(
      'insecure_context',
      'Sign-in needs a secure page. Serve this one over HTTPS, or from http://localhost.',
    );
  }

  return fail('not_configured', advice);
}
