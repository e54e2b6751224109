import { setTimeout } from 'node:timers/promises';
import { withProbeDeadline } from '../../platform/db/deadline.js';
import { newId } from '../../platform/db/ids.js';
import type { Database } from '../../platform/db/schema.js';
import type { HttpContext } from '../../platform/http/context.js';
import { anyone, type Page } from '../../platform/http/page.js';
import type { Services } from '../../platform/services.js';

/** Anyone can ask, so those who ask within this many milliseconds share one write. */
const BATCHING_DELAY = 100;

const HEADERS = { 'Cache-Control': 'no-store' };

/** `/healthz` says that the process runs, `/readyz` that it can serve. */
export function healthPages({ db, logger }: Services): Page[] {
  let probe: Promise<void> | undefined;

  async function readiness(context: HttpContext): Promise<Response> {
    probe ??= setTimeout(BATCHING_DELAY)
      .then(() => commitNothing(db))
      .finally(() => (probe = undefined));

    try {
      await withProbeDeadline(probe);

      return context.json({ status: 'ok' }, 200, HEADERS);
    } catch (error) {
      logger.warn({ err: error }, 'not ready');

      const message = 'The database does not answer, or takes no writes.';

      return context.json({ error: 'unavailable', message }, 503, HEADERS);
    }
  }

  return [
    {
      path: '/healthz',
      guard: anyone,
      isProbe: true,
      handle: (context) => context.json({ status: 'ok' }, 200, HEADERS),
    },
    { path: '/readyz', guard: anyone, isProbe: true, handle: readiness },
  ];
}

/** Reaches the disk and leaves no row. A read would succeed on a full disk, and on a standby. */
function commitNothing(db: Database): Promise<void> {
  const name = `probe ${newId()}`;

  return db.transaction().execute(async (transaction) => {
    await transaction.insertInto('installation').values({ name, value: '' }).execute();
    await transaction.deleteFrom('installation').where('name', '=', name).execute();
  });
}
