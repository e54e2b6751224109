export type Severity = 'low' | 'medium' | 'high' | 'critical';

/** Something that a host wants on record. */
export interface UserAction {
  /** `entity:action`, such as `invoice:download`. */
  tag: string;
  /** Default: `low`. */
  severity?: Severity;
  /** Whether it succeeded. Default: true. */
  status?: boolean;
  error?: string;
  /** At most 8 KiB as JSON, and 8 levels deep. */
  metadata?: Record<string, unknown>;
  /** Default: the page's URL, without query and fragment. */
  page?: string;
}

/** The admin, key or command that did something. */
export interface Actor {
  type: 'member' | 'key' | 'command';
  id: string | null;
  label: string;
}

export interface AuditEntry {
  id: string;
  tag: string;
  severity: Severity;
  status: boolean;
  error: string | null;
  page: string | null;
  metadata: Record<string, unknown>;
  /** The member that it is about, else the one who did it. */
  memberId: string | null;
  /** In a list of entries: that member's email now, unless they are deleted. */
  memberEmail?: string;
  /** The host's own id for the member, as the page gave it. Never trust it. */
  hostMemberId: string | null;
  actor: Actor | null;
  ip: string | null;
  userAgent: string | null;
  timestamp: string;
  /** Who wrote the entry. A browser's says only what that page claimed. */
  source: 'server' | 'backend' | 'browser';
}

export type WebhookFormat = 'json' | 'slack' | 'discord';

export interface Webhook {
  id: string;
  /** A Slack or Discord URL is a secret, and is shown without its path. */
  url: string;
  format: WebhookFormat;
  /** Tags, `entity:*` or `*`. */
  events: string[];
  createdAt: string;
  /** From then on it is sent nothing. Null for never. */
  expiresAt: string | null;
  /** When its receiver said that it is gone. It is sent nothing until it is enabled again. Null while it is enabled. */
  disabledAt: string | null;
  disabledReason: string | null;
}

export interface WebhookDelivery {
  /** The `webhook-id` header, the same on every try. */
  id: string;
  tag: string;
  status: 'pending' | 'delivered' | 'failed';
  attempts: number;
  responseStatus: number | null;
  error: string | null;
  createdAt: string;
  lastAttemptAt: string | null;
}
