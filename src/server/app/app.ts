import { Hono } from 'hono';
import { getPath } from 'hono/utils/url';
import { enrolFlow } from '../auth/step-up/enrol-signed-in.js';
import type { DevInbox } from '../core/email/dev-inbox.js';
import { emailChangeFlow } from '../features/account/change-email.js';
import { accountRoutes } from '../features/account/routes.js';
import { keyRoutes } from '../features/api-keys/routes.js';
import { auditRoutes } from '../features/audit/routes.js';
import { fileRoutes } from '../features/cdn/pages.js';
import { challengeRoutes } from '../features/challenges/routes.js';
import { inboxRoutes } from '../features/email/inbox-pages.js';
import { factorRoutes } from '../features/factors/routes.js';
import { healthRoutes } from '../features/health/pages.js';
import { exportRoutes } from '../features/import-export/export/routes.js';
import { importRoutes } from '../features/import-export/import/routes.js';
import { invitationRoutes } from '../features/invitations/routes.js';
import { memberAdminRoutes } from '../features/members/admin-routes.js';
import { memberRoutes } from '../features/members/routes.js';
import type { Metrics } from '../features/metrics/metrics.js';
import { metricsRoutes } from '../features/metrics/pages.js';
import { pwaFileRoutes } from '../features/pwa/pages.js';
import { pwaRoutes } from '../features/pwa/routes.js';
import { resourceRoutes } from '../features/roles/resource-routes.js';
import { roleRoutes } from '../features/roles/role-routes.js';
import { sessionRoutes } from '../features/sessions/routes.js';
import { tenantAdminRoutes } from '../features/settings/admin-routes.js';
import { tenantRoutes } from '../features/settings/routes.js';
import { SIGN_IN_FLOWS } from '../features/sign-in/flows.js';
import { signInRoutes } from '../features/sign-in/routes.js';
import { factorCheckFlow } from '../features/step-up/check-factor.js';
import { stepUpFlow } from '../features/step-up/flow.js';
import { stepUpRoutes } from '../features/step-up/routes.js';
import { webhookRoutes } from '../features/webhooks/routes.js';
import { ApiError } from '../platform/http/api-error.js';
import { API_PATH, apiRouter } from '../platform/http/api-router.js';
import type { AppEnv } from '../platform/http/context.js';
import { errorReply } from '../platform/http/error-reply.js';
import { requestLog } from '../platform/http/request-log.js';
import type { Route } from '../platform/http/route.js';
import type { Services } from '../platform/services.js';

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
