// The tables from which a change of email address is undone.

/** A change that can still be undone. `email` and what follows it are the account as it was just before. */
export interface EmailChangeRow {
  /** The hash of the secret in its restore link. */
  id: string;
  tenantId: string;
  memberId: string;
  /** Its place among the member's changes. Two can have the same time. */
  ordinal: number;
  expiresAt: number;
  email: string;
  passwordHash: string | null;
  heldEmail: string | null;
  heldUntil: number | null;
  /** JSON list. */
  enrolmentIds: string;
}

/** An enrolment that was removed, and that undoing a change would bring back. */
export interface RemovedEnrolmentRow {
  id: string;
  memberId: string;
  sealedEnrolment: string;
  expiresAt: number;
}

export interface EmailChangeTables {
  emailChanges: EmailChangeRow;
  removedEnrolments: RemovedEnrolmentRow;
}
