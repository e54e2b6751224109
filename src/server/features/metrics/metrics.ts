import { collectDefaultMetrics, Counter, Gauge, Histogram, Registry } from 'prom-client';
import { SECOND } from '../../platform/clock.js';
import { withProbeDeadline } from '../../platform/db/deadline.js';
import { measureQueue } from '../../platform/queue/jobs.js';
import type { Services } from '../../platform/services.js';

const BUCKETS = [0.001, 0.005, 0.025, 0.1, 0.25, 0.5, 1, 2.5, 10];

/** What Prometheus reads of one node. No label holds a tenant, an email or IP address, or anything else that a caller chooses. */
export class Metrics {
  readonly #registry = new Registry();
  readonly contentType = this.#registry.contentType;

  readonly #requests = new Counter({
    name: 'ailita_requests_total',
    help: 'Requests that were answered.',
    labelNames: ['method', 'route', 'status'],
    registers: [this.#registry],
  });

  readonly #durations = new Histogram({
    name: 'ailita_request_duration_seconds',
    help: 'The time until the answer began.',
    labelNames: ['method', 'route'],
    buckets: BUCKETS,
    registers: [this.#registry],
  });

  readonly #depth = this.#gauge('ailita_queue_depth', 'Jobs that are not done yet, on all nodes.', ['kind']);
  readonly #age = this.#gauge('ailita_queue_age_seconds', 'How long ago the oldest of them was queued.', ['kind']);
  readonly #hashing = this.#gauge('ailita_hashing_queue_depth', 'Passwords that are being hashed or wait for it.');
  readonly #capacity = this.#gauge('ailita_hashing_queue_capacity', 'The depth from which sign-ins are refused.');
  readonly #databaseUp = this.#gauge('ailita_database_up', 'Whether the database could be read for this scrape.');

  constructor(
    private readonly services: Services,
    private readonly jobKinds: string[],
  ) {
    collectDefaultMetrics({ register: this.#registry });
  }

  countRequest(method: string, route: string, status: number, milliseconds: number): void {
    this.#requests.inc({ method, route, status });
    this.#durations.observe({ method, route }, milliseconds / SECOND);
  }

  async scrape(): Promise<string> {
    this.#hashing.set(this.services.hashing.length);
    this.#capacity.set(this.services.hashing.capacity);
    await this.#readQueue();

    return this.#registry.metrics();
  }

  /** The other figures matter most during an outage, so the scrape does not fail with the database. */
  async #readQueue(): Promise<void> {
    const { db, clock, logger } = this.services;
    const rows = await withProbeDeadline(measureQueue(db)).catch((error: unknown) =>
      logger.warn({ err: error }, 'could not measure the job queue'),
    );

    this.#databaseUp.set(rows ? 1 : 0);
    this.#depth.reset();
    this.#age.reset();

    if (!rows) {
      return;
    }

    for (const kind of this.jobKinds) {
      const row = rows.find((candidate) => candidate.kind === kind);

      this.#depth.set({ kind }, row?.depth ?? 0);
      this.#age.set({ kind }, row?.oldest ? Math.max(0, clock.now() - row.oldest) / SECOND : 0);
    }
  }

  #gauge(name: string, help: string, labelNames: string[] = []): Gauge {
    return new Gauge({ name, help, labelNames, registers: [this.#registry] });
  }
}
