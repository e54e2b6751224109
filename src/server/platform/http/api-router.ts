import { Hono } from 'hono';
import type { Services } from '../services.js';
import { VERSION } from '../version.js';
import { ApiError } from './api-error.js';
import { deviceOf, type AppEnv } from './context.js';
import { apiCors } from './cors.js';
import { RateLimiter } from './rate-limit.js';
import { requestLanguage } from './request-language.js';
import type { Route } from './route.js';

export const API_PATH = '/api/v1';

/** Serves the route table, and the OpenAPI document that describes it. */
export function apiRouter(services: Services, routes: Route[]): Hono<AppEnv> {
  const router = new Hono<AppEnv>().use(apiCors);
  const limiter = services.config.rateLimit ? new RateLimiter(services.clock) : undefined;
  let document: object | undefined;

  router.get('/openapi.json', async (context) => {
    const { openApiDocument } = await import('./openapi.js');

    document ??= openApiDocument(routes, services.config.url + API_PATH, VERSION);

    return context.json(document, 200, { 'Cache-Control': 'public, max-age=300' });
  });

  // The first match answers, so `/users/me` has to come before `/users/:id`.
  const ordered = routes.toSorted((first, second) => first.path.split(':').length - second.path.split(':').length);

  for (const route of ordered) {
    const takesApiKey = route.guard.credentials.flat().includes('apiKey');

    router.on(route.method, route.path, async (context) => {
      const isBackEnd = takesApiKey && context.req.header('x-api-key') !== undefined;

      limiter?.count(route.rateClass ?? (isBackEnd ? 'backEnd' : 'general'), context.get('ip'));
      context.env.outgoing.setHeader('Cache-Control', 'no-store');

      const requester = {
        requestId: context.get('requestId'),
        language: requestLanguage(context),
        origin: context.req.header('origin'),
        ...deviceOf(context),
      };
      const reply = await route.run({ ...services, requester }, context);

      return reply instanceof Response ? reply : context.json(reply);
    });
  }

  for (const path of new Set(ordered.map((route) => route.path))) {
    const methods = routes.filter((route) => route.path === path).map((route) => route.method.toUpperCase());

    router.all(path, () => {
      throw new ApiError('method_not_allowed', `${path} takes ${methods.join(' or ')}.`, {}, { Allow: methods.join() });
    });
  }

  return router;
}
