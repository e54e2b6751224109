import { Hono } from 'hono';
import type { Services } from '../services.js';
import type { AppEnv } from './context.js';

/** `/healthz` says that the process runs, `/readyz` that it can serve. */
export function healthRoutes({ db, logger }: Services): Hono<AppEnv> {
  const headers = { 'Cache-Control': 'no-store' };

  return new Hono<AppEnv>()
    .get('/healthz', (context) => context.json({ status: 'ok' }, 200, headers))
    .get('/readyz', async (context) => {
      try {
        await db.selectFrom('installation').select('name').limit(1).execute();

        return context.json({ status: 'ok' }, 200, headers);
      } catch (error) {
        logger.warn({ err: error }, 'not ready');

        return context.json({ error: 'unavailable', message: 'The database does not answer.' }, 503, headers);
      }
    });
}
