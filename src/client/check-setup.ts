import type { Client } from './client.js';
import type { Failure } from './reply.js';
import { absoluteBaseUrl, canWork, type Site } from './site.js';
import { readReply } from './transport.js';

// Only the package has this file. Its advice is about what `init` and the provider are given.

const CALLER = 'init() or <AilitaProvider>';
const BASE_URL = "the server's API, such as https://auth.example.com/api/v1";
const UNSET_VARIABLE = 'If it comes from an environment variable, check that your bundler exposes that to the browser.';

const LOCAL_HOST = /^((.+\.)?localhost|127(\.\d+){3}|\[::1\])$/;

/** What to do about options that cannot work, whatever the server says. */
export function findWrongOption({ slug, baseUrl }: Site): string | undefined {
  if (!slug) {
    return `Give ${CALLER} a slug. ${UNSET_VARIABLE}`;
  }

  if (!baseUrl) {
    return `Give ${CALLER} a baseUrl. It is ${BASE_URL}. ${UNSET_VARIABLE}`;
  }

  return absoluteBaseUrl(baseUrl) ? undefined : `The baseUrl given to ${CALLER} is not a URL. It must be ${BASE_URL}.`;
}

/** On a developer's own machine, asks the server for the tenant at once. Anywhere else a visitor costs no request. */
export async function checkOnLocalhost(client: Client): Promise<void> {
  if (!LOCAL_HOST.test(location.hostname) || !canWork(client.site)) {
    return;
  }

  const reply = await readReply(client.site, await client.requestSettings());

  if (!reply.success) {
    client.bus.emit('ERROR', { code: reply.error, message: adviceOn(reply), context: 'setup' });
  }
}

function adviceOn({ error, message }: Failure): string {
  switch (error) {
    case 'unknown_tenant':
      return `The slug given to ${CALLER} is wrong. ${message}`;
    case 'network':
    case 'not_found':
    case 'unavailable':
      return `${message} The baseUrl given to ${CALLER} must be ${BASE_URL}.`;
    default:
      return message;
  }
}
