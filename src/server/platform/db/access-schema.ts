import type { RequiredAcr } from '../../../contract/account.js';
import type { AuditEntry, WebhookDelivery, WebhookFormat } from '../../../contract/audit.js';
import type { Action, Level } from '../../../contract/permissions.js';

// The tables of permissions, step-up, the audit log and webhooks.

export interface ResourceRow {
  tenantId: string;
  key: string;
  label: string | null;
  acr: RequiredAcr;
  maxAge: number;
  createdAt: number;
}

export interface PermissionRow {
  roleId: string;
  tenantId: string;
  resourceKey: string;
  action: Action;
  level: Level;
}

export interface StepUpRow {
  /** The hash of the step-up id. */
  id: string;
  tenantId: string;
  memberId: string;
  sessionId: string;
  resource: string | null;
  action: Action | null;
  /** JSON. Null where the matrix asked for none. */
  verification: string | null;
  /** Whether the verification was made for this very id. */
  prompted: 0 | 1;
  expiresAt: number;
}

export interface AuditRow extends Omit<AuditEntry, 'timestamp' | 'status' | 'metadata' | 'actor'> {
  tenantId: string;
  timestamp: number;
  status: 0 | 1;
  /** JSON. */
  metadata: string;
  /** JSON. */
  actor: string | null;
}

export interface WebhookRow {
  id: string;
  tenantId: string;
  /** Its URL and its secret. */
  sealedTarget: string;
  format: WebhookFormat;
  /** JSON list. */
  events: string;
  createdAt: number;
  expiresAt: number | null;
  disabledAt: number | null;
  disabledReason: string | null;
}

export interface DeliveryRow extends Omit<WebhookDelivery, 'createdAt' | 'lastAttemptAt'> {
  tenantId: string;
  webhookId: string;
  sealedBody: string;
  createdAt: number;
  lastAttemptAt: number | null;
  expiresAt: number;
}

export interface AccessTables {
  resources: ResourceRow;
  permissions: PermissionRow;
  stepUps: StepUpRow;
  auditEntries: AuditRow;
  webhooks: WebhookRow;
  webhookDeliveries: DeliveryRow;
}
