import type { Feature } from '../../auth/feature.js';

const events = {
  'backup-taken': 'medium',
  'backup-restored': 'high',
} as const;

declare module '../../core/audit/events.js' {
  interface ServerEvents extends EventNames<typeof events> {}
}

/** The commands `backup` and `restore`. */
export const backupFeature: Feature = {
  name: 'backup',
  events,
};
