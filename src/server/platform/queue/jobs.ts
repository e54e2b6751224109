import type { EventEmitter } from 'node:events';
import { MINUTE } from '../clock.js';
import { newId } from '../db/ids.js';
import type { Database, JobRow } from '../db/schema.js';
import type { Services } from '../services.js';
import type { EncryptedColumn } from '../vault/encrypted-column.js';

/** How long a job is left to the node that took it. If that node dies, another takes it afterwards. */
const LEASE = 2 * MINUTE;

/** One kind of queued work, which has workers of its own. */
export interface JobKind {
  /** It is stored with each job, so it must never change. */
  kind: string;
  /** How many may run at once on a node. Default: 5. */
  concurrency?: number;
  /** Throws to have the job tried again, in `retryIn` milliseconds if the error says so, or an error with `permanent: true` to give it up. */
  run(services: Services, job: JobRow): Promise<void>;
}

declare module '../services.js' {
  interface Services {
    jobKinds: JobKind[];
    /** Tells this node's worker that a job was queued, so that it need not wait for its next look. */
    jobSignal: EventEmitter<{ queued: [kind: string] }>;
  }
}

export const QUEUED_PAYLOAD: EncryptedColumn = { table: 'jobs', column: 'sealed_payload', placeOf };

export interface NewJob {
  tenantId: string;
  kind: string;
  payload: unknown;
  /** After this the job is dropped instead of run. */
  expiresAt: number;
}

/** Queues a job. Called in a transaction, it runs only if that commits. */
export async function enqueue({ db, clock, vault, jobSignal }: Services, { payload, ...job }: NewJob): Promise<void> {
  const id = newId();
  const now = clock.now();

  await db
    .insertInto('jobs')
    .values({ ...job, id, sealedPayload: vault.seal(placeOf(id), payload), attempts: 0, queuedAt: now, runAt: now })
    .execute();

  jobSignal.emit('queued', job.kind);
}

/** Takes the job that has waited longest. Moving its time on is the lease, and only one node's update can match. */
export async function claimDueJob(
  { db, clock }: Services,
  kind: string,
  exceptTenants: string[],
): Promise<JobRow | undefined> {
  for (;;) {
    const now = clock.now();
    const due = await db
      .selectFrom('jobs')
      .selectAll()
      .where('kind', '=', kind)
      .where('runAt', '<=', now)
      .$if(exceptTenants.length > 0, (query) => query.where('tenantId', 'not in', exceptTenants))
      .orderBy('runAt')
      .limit(1)
      .execute();

    if (!due[0]) {
      return undefined;
    }

    const claimed = await db
      .updateTable('jobs')
      .set({ runAt: now + LEASE, attempts: due[0].attempts + 1 })
      .where('id', '=', due[0].id)
      .where('attempts', '=', due[0].attempts)
      .returningAll()
      .executeTakeFirst();

    if (claimed) {
      return claimed;
    }
  }
}

export function payloadOf<Payload>({ vault }: Services, job: JobRow): Payload {
  return vault.open<Payload>(placeOf(job.id), job.sealedPayload);
}

export async function rescheduleJob({ db }: Services, job: JobRow, runAt: number): Promise<void> {
  await db.updateTable('jobs').set({ runAt }).where('id', '=', job.id).execute();
}

export async function deleteJob({ db }: Services, job: JobRow): Promise<void> {
  await db.deleteFrom('jobs').where('id', '=', job.id).execute();
}

/** For each kind that has jobs: how many, and when the oldest was queued. */
export function measureQueue(db: Database): Promise<{ kind: string; depth: number; oldest: number | null }[]> {
  return db
    .selectFrom('jobs')
    .select(({ fn }) => ['kind', fn.countAll<number>().as('depth'), fn.min('queuedAt').as('oldest')])
    .groupBy('kind')
    .execute();
}

function placeOf(id: string): string {
  return `job ${id}`;
}
