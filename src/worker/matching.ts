import type { CacheRule, ResourceKind } from '../contract/pwa.js';

const CREDENTIAL_HEADER = /authorization|token|dpop|api-?key|^x-(app-id|mid-key|step-up-sid)$/;
const CREDENTIAL_PARAMETER = /token|secret|password|signature|api[-_]?key|^(code|sid|jwt|key|sig|auth)$/i;

/** A JWT, or one of ailita's keys or personal tokens, wherever in the URL it stands. */
const CREDENTIAL_VALUE = /eyJ[\w-]+\.[\w-]+\.|\bail_[a-z]+_/;

const DESTINATIONS: Record<Exclude<ResourceKind, 'any'>, string[]> = {
  page: ['document', 'iframe'],
  script: ['script', 'worker'],
  style: ['style'],
  image: ['image'],
  font: ['font'],
  data: ['', 'json'],
};

/** Whether a rule may have this request at all. */
export function mayBeCached(request: Request, serverUrl: string): boolean {
  const url = new URL(request.url);

  if (carriesToken(request, url) || request.headers.has('Range')) {
    return false;
  }

  // The second is the API behind a proxy of the host's, where discovery has no header to know it by.
  if (url.href.startsWith(`${serverUrl}/api/v1/`) || url.pathname.endsWith('/auth/discovery')) {
    return false;
  }

  if (isOurFile(request, serverUrl)) {
    return request.destination === 'script' || request.destination === 'image';
  }

  // An answer that cannot be read might be an error, or be meant for one person.
  return url.origin === location.origin || request.mode === 'cors';
}

export function isOurFile({ url }: Request, serverUrl: string): boolean {
  return url.startsWith(`${serverUrl}/t/`);
}

/** The one file of the widget that keeps its name across upgrades, wherever it is served from. */
export function isOurScript({ url }: Request): boolean {
  return new URL(url).pathname.endsWith('/ailita.js');
}

export function matcherOf({ kind, path }: CacheRule): (request: Request) => boolean {
  // Through URL, so that the pattern is percent-encoded as the request's path is.
  const parts = path === null ? undefined : new URL(location.origin + path).pathname.split('*');
  const pattern = parts && new RegExp(`^${parts.map((part) => part.replaceAll(/\W/g, '\\$&')).join('.*')}$`);

  return (request) => {
    const { origin, pathname } = new URL(request.url);
    const isOfKind = kind === 'any' || DESTINATIONS[kind].includes(request.destination);

    return isOfKind && (!pattern || (origin === location.origin && pattern.test(pathname)));
  };
}

function carriesToken({ headers }: Request, url: URL): boolean {
  const names: string[] = [];

  headers.forEach((_value, name) => names.push(name));

  return (
    names.some((name) => CREDENTIAL_HEADER.test(name)) ||
    [...url.searchParams.keys()].some((name) => CREDENTIAL_PARAMETER.test(name)) ||
    CREDENTIAL_VALUE.test(url.pathname + url.search)
  );
}
