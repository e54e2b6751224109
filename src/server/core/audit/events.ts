import type { Severity } from '../../../contract/audit.js';

// The server's own events are tagged `ailita:<name>`. A feature declares those that it alone records.

/** The events that the layers below the features record, with their severity. */
export const CORE_EVENTS = {
  'sign-in': 'low',
  'sign-in-failed': 'medium',
  'sessions-revoked': 'low',
  'verification-failed': 'medium',

  'member-created': 'low',
  'member-deleted': 'high',
  'invitation-withdrawn': 'low',
  'profile-changed': 'low',
  'password-changed': 'medium',
  'personal-token-created': 'medium',
  'browser-trusted': 'medium',

  'email-verified': 'low',
  'email-changed': 'high',

  'factor-added': 'medium',
  'factor-removed': 'high',
  'factors-reset': 'high',

  'step-up-used': 'low',
  'step-up-refused': 'medium',

  'settings-changed': 'high',
  'signing-key-rotated': 'high',
  'role-created': 'medium',
  'role-assigned': 'high',
  'key-created': 'high',
  'tool-called': 'low',
} satisfies Record<string, Severity>;

export type EventNames<Events> = Record<keyof Events, true>;

/** A feature adds its own with `declare module`, so that recording an undeclared event does not compile. */
export interface ServerEvents extends EventNames<typeof CORE_EVENTS> {}

export type ServerEvent = keyof ServerEvents;

declare module '../../platform/services.js' {
  interface Services {
    eventSeverities: Map<string, Severity>;
  }
}
