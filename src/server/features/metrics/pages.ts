import { Hono } from 'hono';
import { ApiError } from '../../platform/http/api-error.js';
import type { AppEnv } from '../../platform/http/context.js';
import type { Services } from '../../platform/services.js';
import { hashToken } from '../../platform/vault/tokens.js';
import type { Metrics } from './metrics.js';

export function metricsRoutes({ config }: Services, metrics: Metrics): Hono<AppEnv> {
  return new Hono<AppEnv>().get('/metrics', async (context) => {
    const token = /^Bearer +(\S+)$/i.exec(context.req.header('authorization') ?? '')?.[1];

    // Hashes are compared, so that the time taken tells nothing of the token.
    if (!token || hashToken(token) !== hashToken(config.metricsToken ?? '')) {
      const message = 'Send AILITA_METRICS_TOKEN as "Authorization: Bearer …".';

      throw new ApiError('unauthenticated', message, {}, { 'WWW-Authenticate': 'Bearer' });
    }

    return context.body(await metrics.scrape(), 200, {
      'Content-Type': metrics.contentType,
      'Cache-Control': 'no-store',
    });
  });
}
