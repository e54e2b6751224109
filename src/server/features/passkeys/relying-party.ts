import { isIP } from 'node:net';
import { FactorError } from '../../auth/factors/factor-error.js';

export interface Page {
  origin: string;
  hostname: string;
}

/** The page that a passkey is being used on. */
export function pageAt(origin: string | undefined): Page {
  const url = URL.parse(origin ?? '');

  if (!url) {
    throw new FactorError('Passkeys are bound to a page. Send its Origin header.');
  }

  if (isIP(url.hostname.replace(/^\[|\]$/g, ''))) {
    throw new FactorError(
      `Passkeys do not work on an IP address such as ${url.hostname}. Use localhost, or a domain name.`,
    );
  }

  return url;
}

export function isWithin({ hostname }: Page, rpId: string): boolean {
  return hostname === rpId || hostname.endsWith(`.${rpId}`);
}

/** The first of these relying-party ids that the page may use. */
export function chooseRpId(page: Page, candidates: string[]): string {
  const rpId = candidates.find((candidate) => isWithin(page, candidate));

  if (!rpId) {
    throw new FactorError(
      `Passkeys here belong to ${candidates[0]}, not to ${page.hostname}. Use a page on ${candidates[0]}.`,
    );
  }

  return rpId;
}
