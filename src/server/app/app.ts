import { keyRoutes } from './access/key-routes.js';
import { resourceRoutes } from './access/resource-routes.js';
import { roleRoutes } from './access/role-routes.js';
import { auditRoutes } from './audit/routes.js';
import { factorCheckFlow } from './step-up/check-factor.js';
import { webhookRoutes } from './webhooks/routes.js';
import { Hono } from 'hono';
import { getPath } from 'hono/utils/url';
import { fileRoutes } from './cdn/routes.js';
import { challengeRoutes } from './challenges/routes.js';
import { exportRoutes } from './export/routes.js';
import { importRoutes } from './import/routes.js';
import { ApiError } from './http/api-error.js';
import { API_PATH, apiRouter } from './http/api-router.js';
import type { AppEnv } from './http/context.js';
import { errorReply } from './http/error-reply.js';
import { healthRoutes } from './http/health.js';
import { requestLog } from './http/request-log.js';
import type { Route } from './http/route.js';
import type { DevInbox } from './mail/dev-inbox.js';
import { inboxRoutes } from './mail/routes.js';
import { invitationRoutes } from './invitations/routes.js';
import { memberAdminRoutes } from './members/admin-routes.js';
import { memberRoutes } from './members/routes.js';
import type { Metrics } from './metrics/metrics.js';
import { metricsRoutes } from './metrics/routes.js';
import { pwaFileRoutes } from './pwa/file-routes.js';
import { pwaRoutes } from './pwa/routes.js';
import type { Services } from './services.js';
import { sessionRoutes } from './sessions/routes.js';
import { SIGN_IN_FLOWS } from './sign-in/flows.js';
import { emailChangeFlow } from './account/change-email.js';
import { accountRoutes } from './account/routes.js';
import { enrolFlow } from './factors/enrol-signed-in.js';
import { factorRoutes } from './factors/routes.js';
import { stepUpFlow } from './step-up/flow.js';
import { stepUpRoutes } from './step-up/routes.js';
import { signInRoutes } from './sign-in/routes.js';
import { tenantAdminRoutes } from './tenants/admin-routes.js';
import { tenantRoutes } from './tenants/routes.js';

const FLOWS = {
  ...SIGN_IN_FLOWS,
  'step-up': stepUpFlow,
  enrol: enrolFlow,
  'email-change': emailChangeFlow,
  'factor-check': factorCheckFlow,
};

export const API_ROUTES: Route[] = [
  ...tenantRoutes,
  ...signInRoutes,
  ...challengeRoutes(FLOWS),
  ...sessionRoutes,
  ...memberRoutes,
  ...accountRoutes,
  ...factorRoutes,
  ...stepUpRoutes,
  ...memberAdminRoutes,
  ...invitationRoutes,
  ...tenantAdminRoutes,
  ...roleRoutes,
  ...resourceRoutes,
  ...keyRoutes,
  ...auditRoutes,
  ...webhookRoutes,
  ...importRoutes,
  ...exportRoutes,
  ...pwaRoutes,
];

export function createApp(services: Services, inbox?: DevInbox, metrics?: Metrics): Hono<AppEnv> {
  const prefix = new URL(services.config.url).pathname.replace(/\/$/, '');
  const app = new Hono<AppEnv>({ getPath: (request) => withoutPrefix(getPath(request), prefix) });

  app.onError(errorReply(services.logger));
  app.use(requestLog(services, metrics));

  app.route('/', healthRoutes(services));
  app.route('/', fileRoutes(services));
  app.route('/', pwaFileRoutes(services));
  app.route(API_PATH, apiRouter(services, API_ROUTES));

  if (metrics) {
    app.route('/', metricsRoutes(services, metrics));
  }

  if (inbox) {
    app.route('/', inboxRoutes(inbox));
  }

  app.all('*', () => {
    throw new ApiError('not_found', `There is no such route. ${API_PATH}/openapi.json lists the API's.`);
  });

  return app;
}

/** Where AILITA_URL has a path, a proxy may pass it on or strip it. Both work. */
function withoutPrefix(path: string, prefix: string): string {
  return path.startsWith(`${prefix}/`) && !path.startsWith(`${API_PATH}/`) ? path.slice(prefix.length) : path;
}
