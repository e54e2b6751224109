import { attempt } from './attempt.js';
import { fail, type Failure } from './reply.js';

/** Which tenant this page belongs to, and where its server is. */
export interface Site {
  slug: string;
  /** Ends in `/api/v1`. */
  baseUrl: string;
}

/** Empty if it is no URL. */
export function absoluteBaseUrl(given: string): string {
  return given && (attempt(() => new URL(given, location.href).href.replace(/\/+$/, '')) ?? '');
}

/** What keeps ailita from working on this page at all, if anything. Finding out costs no request. */
export function findSetupProblem({ slug, baseUrl }: Site): Failure | undefined {
  if (location.protocol === 'file:') {
    return fail('file_url', 'Sign-in cannot work on a file:// page. Serve the page from http://localhost or HTTPS.');
  }

  if (!isSecureContext) {
    return fail(
      'insecure_context',
      'Sign-in needs a secure page. Serve this one over HTTPS, or from http://localhost.',
    );
  }

  if (!slug || !baseUrl) {
    return fail('not_configured', 'Load the script from /t/<slug>/ailita.js, or give it data-slug and data-base-url.');
  }

  return undefined;
}
