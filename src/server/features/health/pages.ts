import { setTimeout } from 'node:timers/promises';
import { Hono } from 'hono';
import { withProbeDeadline } from '../../platform/db/deadline.js';
import { newId } from '../../platform/db/ids.js';
import type { Database } from '../../platform/db/schema.js';
import type { AppEnv } from '../../platform/http/context.js';
import type { Services } from '../../platform/services.js';

/** Anyone can ask, so those who ask within this many milliseconds share one write. */
const GATHERING = 100;

/** `/healthz` says that the process runs, `/readyz` that it can serve. */
export function healthRoutes({ db, logger }: Services): Hono<AppEnv> {
  const headers = { 'Cache-Control': 'no-store' };
  let probe: Promise<void> | undefined;

  return new Hono<AppEnv>()
    .get('/healthz', (context) => context.json({ status: 'ok' }, 200, headers))
    .get('/readyz', async (context) => {
      probe ??= setTimeout(GATHERING)
        .then(() => commitNothing(db))
        .finally(() => (probe = undefined));

      try {
        await withProbeDeadline(probe);

        return context.json({ status: 'ok' }, 200, headers);
      } catch (error) {
        logger.warn({ err: error }, 'not ready');

        const message = 'The database does not answer, or takes no writes.';

        return context.json({ error: 'unavailable', message }, 503, headers);
      }
    });
}

/** Reaches the disk and leaves no row. A read would succeed on a full disk, and on a standby. */
function commitNothing(db: Database): Promise<void> {
  const name = `probe ${newId()}`;

  return db.transaction().execute(async (transaction) => {
    await transaction.insertInto('installation').values({ name, value: '' }).execute();
    await transaction.deleteFrom('installation').where('name', '=', name).execute();
  });
}
