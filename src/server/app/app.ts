import { Hono } from 'hono';
import { getPath } from 'hono/utils/url';
import { ApiError } from '../platform/http/api-error.js';
import { API_PATH, apiRouter } from '../platform/http/api-router.js';
import type { AppEnv } from '../platform/http/context.js';
import { errorReply } from '../platform/http/error-reply.js';
import { pageRouter, type Page } from '../platform/http/page.js';
import { requestLog } from '../platform/http/request-log.js';
import type { Route } from '../platform/http/route.js';
import type { Services } from '../platform/services.js';

export function createApp(services: Services, routes: Route[], pages: Page[]): Hono<AppEnv> {
  const probes = pages.filter(({ isProbe }) => isProbe).map(({ path }) => path);
  const prefix = new URL(services.config.url).pathname.replace(/\/$/, '');
  const app = new Hono<AppEnv>({ getPath: (request) => withoutPrefix(getPath(request), prefix) });

  app.onError(errorReply(services.logger));
  app.use(requestLog(services, probes));

  app.route('/', pageRouter(pages));
  app.route(API_PATH, apiRouter(services, routes));

  app.all('*', () => {
    throw new ApiError('not_found', `There is no such route. ${API_PATH}/openapi.json lists the API's.`);
  });

  return app;
}

/** Where AILITA_URL has a path, a proxy may pass it on or strip it. Both work. */
function withoutPrefix(path: string, prefix: string): string {
  return path.startsWith(`${prefix}/`) && !path.startsWith(`${API_PATH}/`) ? path.slice(prefix.length) : path;
}
