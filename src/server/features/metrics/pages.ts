import { ApiError } from '../../platform/http/api-error.js';
import type { HttpContext } from '../../platform/http/context.js';
import type { Page } from '../../platform/http/page.js';
import type { Services } from '../../platform/services.js';
import { hashToken } from '../../platform/vault/tokens.js';

export async function metricsPages(services: Services): Promise<Page[]> {
  const { metricsToken } = services.config;

  if (!metricsToken) {
    return [];
  }

  // The library takes memory, and its timers time, which only a server that is scraped should spend.
  const { Metrics } = await import('./metrics.js');
  const metrics = new Metrics(
    services,
    services.jobKinds.map(({ kind }) => kind),
  );
  const headers = { 'Content-Type': metrics.contentType, 'Cache-Control': 'no-store' };

  services.requestListeners.push((...request) => metrics.countRequest(...request));

  return [
    {
      path: '/metrics',
      guard: (context) => requireToken(context, metricsToken),
      isProbe: true,
      handle: async (context) => context.body(await metrics.scrape(), 200, headers),
    },
  ];
}

function requireToken(context: HttpContext, expected: string): void {
  const token = /^Bearer +(\S+)$/i.exec(context.req.header('authorization') ?? '')?.[1];

  // Hashes are compared, so that the time taken tells nothing of the token.
  if (!token || hashToken(token) !== hashToken(expected)) {
    const message = 'Send AILITA_METRICS_TOKEN as "Authorization: Bearer …".';

    throw new ApiError('unauthenticated', message, {}, { 'WWW-Authenticate': 'Bearer' });
  }
}
