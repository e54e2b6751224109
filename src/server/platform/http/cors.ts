import type { MiddlewareHandler } from 'hono';
import type { AppEnv } from './context.js';

const PREFLIGHT_HEADERS = {
  'Access-Control-Allow-Methods': 'GET, POST, PUT, PATCH, DELETE',
  'Access-Control-Allow-Headers':
    'Authorization, Content-Type, DPoP, X-App-ID, X-Hash-Config, X-Mid-Key, X-Step-Up-Sid',
  'Access-Control-Max-Age': '86400',
};

/**
 * Lets any page read the API's answers. That gives nothing away, since the API uses no cookies, and a preflight does not
 * say which tenant it is for. The tenant's list of origins is enforced on the request itself, by `enterTenant`, whose
 * refusal the page must be able to read.
 */
export const apiCors: MiddlewareHandler<AppEnv> = async (context, next) => {
  const origin = context.req.header('origin');

  context.env.outgoing.setHeader('Vary', 'Origin');

  if (origin) {
    context.env.outgoing.setHeader('Access-Control-Allow-Origin', origin);
    context.env.outgoing.setHeader('Access-Control-Expose-Headers', 'DPoP-Nonce, WWW-Authenticate, Retry-After');
  }

  return context.req.method === 'OPTIONS' ? context.body(null, 204, PREFLIGHT_HEADERS) : next();
};
