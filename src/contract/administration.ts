import type { Translatable } from './factors.js';
import type { Member } from './member.js';

export interface Invitation {
  email: string;
  expiresAt: string;
}

/** What became of a list of email addresses. One that is refused does not stop the rest. */
export interface InvitationReport {
  invited: Member[];
  errors: { email: string; message: string }[];
}

export interface DayFigures {
  /** As `2026-01-31`, in the time zone that was asked for. */
  date: string;
  newMembers: number;
  signIns: number;
  failures: number;
}

export interface Overview {
  /** Without those who are only invited. */
  members: number;
  withSecondFactor: number;
  methods: { id: string; label: Translatable; members: number }[];
  /** The last 30, oldest first. */
  days: DayFigures[];
}

export interface SigningKey {
  kid: string;
  createdAt: string;
  /** Null for the key that signs. A retired one is published until then. */
  expiresAt: string | null;
}

/** How the admin modal draws one of a factor's settings. */
export interface SettingField {
  name: string;
  label: Translatable;
  hint?: Translatable;
  /** An empty `optional-text` is null. A `list` is of strings. */
  type: 'text' | 'optional-text' | 'number' | 'boolean' | 'list' | 'json';
  /** The only values that it may have. */
  choices?: (string | number)[];
}

export interface FactorDescription {
  id: string;
  label: Translatable;
  kind: 'primary' | 'backup';
  fields: SettingField[];
}
