import { attempt } from './attempt.js';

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

/** Whether ailita can work on this page at all. If not, `describeSetupProblem` says why. */
export function canWork({ slug, baseUrl }: Site): boolean {
  return Boolean(slug && baseUrl) && isSecureContext && location.protocol !== 'file:';
}
