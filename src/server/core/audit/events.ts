import type { Severity } from '../../../contract/audit.js';

/** The server's own events, with their severity. Each is tagged `ailita:<name>`. */
export const EVENTS = {
  'sign-in': 'low',
  'sign-in-failed': 'medium',
  'sign-out': 'low',
  'sessions-revoked': 'low',
  'verification-failed': 'medium',

  'member-created': 'low',
  'member-deleted': 'high',
  'member-invited': 'medium',
  'invitation-withdrawn': 'low',
  'member-suspended': 'high',
  'member-restored': 'high',
  'metadata-changed': 'medium',
  'new-password-required': 'high',
  'profile-changed': 'low',
  'password-changed': 'medium',
  'email-changed': 'high',
  'personal-token-created': 'medium',
  'personal-token-revoked': 'low',
  'browser-trusted': 'medium',
  'browser-untrusted': 'low',

  'email-verified': 'low',
  'members-imported': 'high',
  'members-exported': 'medium',
  'credentials-exported': 'high',

  'factor-added': 'medium',
  'factor-changed': 'low',
  'factor-removed': 'high',
  'factor-checked': 'low',
  'factors-reset': 'high',

  'step-up': 'low',
  'step-up-used': 'low',
  'step-up-refused': 'medium',
  'session-elevated': 'high',

  'member-unlocked': 'high',
  'secret-changed': 'high',
  'backup-taken': 'medium',
  'backup-restored': 'high',

  'tenant-created': 'medium',
  'settings-changed': 'high',
  'signing-key-rotated': 'high',
  'role-created': 'medium',
  'role-deleted': 'high',
  'role-assigned': 'high',
  'role-revoked': 'high',
  'permissions-changed': 'high',
  'resource-created': 'medium',
  'resource-changed': 'high',
  'resource-deleted': 'high',
  'key-created': 'high',
  'key-revoked': 'medium',
  'tool-called': 'low',
  'webhook-created': 'high',
  'webhook-deleted': 'high',
  'webhook-tested': 'low',
  'webhook-resent': 'low',
  'audit-exported': 'medium',
} satisfies Record<string, Severity>;

export type ServerEvent = keyof typeof EVENTS;
