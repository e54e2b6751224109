import type { AuditRow } from '../../platform/db/access-schema.js';

export type EntryClass = Pick<AuditRow, 'severity' | 'status' | 'source'>;

export const SEVERITIES: EntryClass['severity'][] = ['low', 'medium', 'high', 'critical'];
export const STATUSES: EntryClass['status'][] = [0, 1];
export const SOURCES: EntryClass['source'][] = ['server', 'backend', 'browser'];

/**
 * Every combination of severity, status and source that a filter admits. The indexes keep the entries of each in order
 * of time, so any mix of filters is a few short runs along one index.
 */
export function classesOf(filter: Partial<EntryClass>): EntryClass[] {
  const admitted = <Value>(all: Value[], chosen: Value | undefined) => (chosen === undefined ? all : [chosen]);

  return admitted(SEVERITIES, filter.severity).flatMap((severity) =>
    admitted(STATUSES, filter.status).flatMap((status) =>
      admitted(SOURCES, filter.source).map((source) => ({ severity, status, source })),
    ),
  );
}
