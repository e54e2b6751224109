import { MINUTE, SECOND } from '../clock.js';
import type { JobRow } from '../db/schema.js';
import type { Services } from '../services.js';
import { claimDueJob, deleteJob, rescheduleJob, type JobKind } from './jobs.js';

const POLL_INTERVAL = SECOND;

/** What one tenant may have running, so that its hanging receiver leaves room for the others. */
const TENANT_SHARE = 5;

/** Runs the queued jobs of one kind, at least once each and a few at a time, so that slow webhooks never hold up email. */
export class JobWorker {
  readonly #runners = new Set<Promise<void>>();
  #timer: NodeJS.Timeout | undefined;
  #stopped = false;
  readonly #running = new Set<JobRow>();
  #lastClaim: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly services: Services,
    private readonly jobs: JobKind,
  ) {}

  start(): void {
    this.#timer = setInterval(() => this.#addRunner(), POLL_INTERVAL);
    this.services.jobSignal.on('queued', (kind) => kind === this.jobs.kind && this.#addRunner());
    this.#addRunner();
  }

  /** Resolves when no job is due or running. */
  async runDueJobs(): Promise<void> {
    await this.#idle();
    this.#addRunner();
    await this.#idle();
  }

  /** Finishes the jobs that are running. The rest stay queued for the next start. */
  async stop(): Promise<void> {
    this.#stopped = true;
    clearInterval(this.#timer);

    await this.#idle();
  }

  async #idle(): Promise<void> {
    while (this.#runners.size > 0) {
      await Promise.all(this.#runners);
    }
  }

  #addRunner(): void {
    if (this.#stopped || this.#runners.size >= (this.jobs.concurrency ?? TENANT_SHARE)) {
      return;
    }

    const runner: Promise<void> = this.#runUntilNoneIsDue()
      .catch((error) => this.services.logger.warn({ err: error }, 'the job queue is out of reach'))
      .finally(() => this.#runners.delete(runner));

    this.#runners.add(runner);
  }

  async #runUntilNoneIsDue(): Promise<void> {
    while (!this.#stopped) {
      const job = await this.#claim();

      if (!job) {
        return;
      }

      this.#addRunner();
      await this.#run(job).finally(() => this.#running.delete(job));
    }
  }

  /** Claims take turns, so that each sees the shares as the last one left them. */
  #claim(): Promise<JobRow | undefined> {
    const claim = this.#lastClaim.then(async () => {
      const tenants = [...this.#running].map(({ tenantId }) => tenantId);
      const isFull = (tenant: string) => tenants.filter((other) => other === tenant).length >= TENANT_SHARE;
      const job = await claimDueJob(this.services, this.jobs.kind, [...new Set(tenants)].filter(isFull));

      if (job) {
        this.#running.add(job);
      }

      return job;
    });

    this.#lastClaim = claim.catch(() => undefined);

    return claim;
  }

  async #run(job: JobRow): Promise<void> {
    const { logger, clock } = this.services;
    const about = { job: job.id, kind: job.kind, attempt: job.attempts };

    if (job.expiresAt <= clock.now()) {
      logger.error(about, 'job expired before it could be done');

      return deleteJob(this.services, job);
    }

    try {
      await this.jobs.run(this.services, job);
      logger.info(about, 'job done');
    } catch (error) {
      if (!isPermanent(error)) {
        logger.warn({ ...about, err: error }, 'job failed and will be tried again');

        return rescheduleJob(
          this.services,
          job,
          clock.now() + (Number(Object(error).retryIn) || retryDelay(job.attempts)),
        );
      }

      logger.error({ ...about, err: error }, 'job failed for good');
    }

    return deleteJob(this.services, job);
  }
}

function isPermanent(error: unknown): boolean {
  return error instanceof Error && 'permanent' in error && error.permanent === true;
}

/** Quick for the ten minutes in which someone may be waiting for a code, then slower. */
function retryDelay(attempts: number): number {
  return Math.min(SECOND * 2 ** attempts, attempts < 25 ? 30 * SECOND : 10 * MINUTE);
}
