import type { DayFigures, Overview } from '../../../contract/administration.js';
import { SEVERITIES, STATUSES } from '../../core/audit/entry-classes.js';
import type { ServerEvent } from '../../core/audit/events.js';
import { DAY, MINUTE, toIsoDate } from '../../platform/clock.js';
import { firstIdAt } from '../../platform/db/ids.js';
import type { Database } from '../../platform/db/schema.js';
import type { Services } from '../../platform/services.js';

const DAYS_SHOWN = 30;

export async function overviewOf(services: Services, tenantId: string, utcOffset: number): Promise<Overview> {
  const { db, clock, factors } = services;
  const shift = utcOffset * MINUTE;
  const today = Math.floor((clock.now() + shift) / DAY) * DAY - shift;
  const days: DayFigures[] = [];

  for (let start = today - (DAYS_SHOWN - 1) * DAY; start <= today; start += DAY) {
    days.push({
      date: toIsoDate(start + shift).slice(0, 10),
      newMembers: await countNewMembers(db, tenantId, start),
      signIns: await countEvents(db, tenantId, 'sign-in', start),
      failures: await countEvents(db, tenantId, 'sign-in-failed', start),
    });

    // SQLite answers at once, so sign-ins would otherwise wait for all thirty days.
    await new Promise((resolve) => setImmediate(resolve));
  }

  const groups = await accountsOf(db, tenantId).select('factorMethods').groupBy('factorMethods').execute();

  const countWith = (matches: (methods: string[]) => boolean) =>
    groups.reduce((sum, group) => sum + (matches(JSON.parse(group.factorMethods)) ? group.count : 0), 0);

  return {
    members: countWith(() => true),
    withSecondFactor: countWith((methods) => methods.length > 0),
    methods: [...factors.values()]
      .filter(({ kind }) => kind === 'primary')
      .map(({ id, label }) => ({ id, label, members: countWith((methods) => methods.includes(id)) })),
    days,
  };
}

function accountsOf(db: Database, tenantId: string) {
  return db
    .selectFrom('members')
    .select(db.fn.countAll<number>().as('count'))
    .where('tenantId', '=', tenantId)
    .where('status', '!=', 'INVITED');
}

async function countNewMembers(db: Database, tenantId: string, start: number): Promise<number> {
  const { count } = await accountsOf(db, tenantId)
    .where('createdAt', '>=', start)
    .where('createdAt', '<', start + DAY)
    .executeTakeFirstOrThrow();

  return count;
}

/** An entry's id begins with its time, so this reads the index alone. */
async function countEvents(db: Database, tenantId: string, event: ServerEvent, start: number): Promise<number> {
  const { count } = await db
    .selectFrom('auditEntries')
    .select(db.fn.countAll<number>().as('count'))
    .where('tenantId', '=', tenantId)
    .where('tag', '=', `ailita:${event}`)
    .where('severity', 'in', SEVERITIES)
    .where('status', 'in', STATUSES)
    .where('source', '=', 'server')
    .where('id', '>=', firstIdAt(start))
    .where('id', '<', firstIdAt(start + DAY))
    .executeTakeFirstOrThrow();

  return count;
}
