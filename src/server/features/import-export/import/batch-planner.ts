import type { ImportRowError, ImportWarning } from '../../../../contract/import.js';
import { newBulkId } from '../../../platform/db/ids.js';
import { importKeyOf } from '../../../platform/db/import-key.js';
import { ApiError } from '../../../platform/http/api-error.js';
import { metadataToStore, type CheckedMember } from './incoming-member.js';
import { attempt } from './open-file.js';
import type { MemberEntry } from './open-source.js';
import { PROTECTIONS, protectionsOf, type Protection } from './protections.js';
import type { RoleResolver } from './role-resolver.js';
import {
  externalFactors,
  externalIdKey,
  keyOf,
  wasImported,
  type Stored,
  type StoredMember,
} from './stored-members.js';
import type { Admitted } from './write-members.js';

const FACTOR_NOT_IN_FILE = 'Had a second factor whose secret is not in the file, and must set one up again.';

const idIsTaken = (id: string) => `Gets no external id, since another member has "${id}".`;

export interface BatchPlan {
  admitted: Admitted[];
  /** Members who were imported before, with the external id that they now get. */
  identified: StoredMember[];
  skipped: number;
  errors: ImportRowError[];
  warnings: ImportWarning[];
}

export interface PlanContext {
  tenantId: string;
  now: number;
  resolver: RoleResolver;
  stored: Stored;
  /** What earlier rows took that is not yet stored. */
  claimed: Set<string>;
  isPermanentAdmin: boolean;
}

/** Decides about one row after another, and changes nothing. */
export class BatchPlanner {
  readonly plan: BatchPlan = { admitted: [], identified: [], skipped: 0, errors: [], warnings: [] };

  constructor(private readonly context: PlanContext) {}

  add(entry: MemberEntry): void {
    const place = { ...(entry.file && { file: entry.file }), row: entry.row };
    const outcome = attempt(() => this.#decide(entry));

    if (outcome instanceof ApiError) {
      this.plan.errors.push({ ...place, message: entry.blame?.(outcome.message) ?? outcome.message });
    } else {
      const who = 'value' in entry && typeof entry.value === 'object' ? `${entry.value.email}: ` : '';

      this.plan.warnings.push(...outcome.map((message) => ({ ...place, message: who + message })));
    }
  }

  /** Gives the row's warnings, or throws its problem. */
  #decide(entry: MemberEntry): string[] {
    if ('problem' in entry) {
      throw new ApiError('invalid_argument', entry.problem);
    }

    const { value: member, warnings = [] } = entry;

    if (typeof member === 'string') {
      this.plan.skipped += Number(member === 'deleted');

      return member === 'other' ? warnings : [];
    }

    const { tenantId, stored, claimed } = this.context;
    const importKey = importKeyOf(tenantId, member);
    const [byKey, byEmail] = [stored.members.get(importKey), stored.members.get(keyOf(member.email))];

    // Skipping it would drop the row's password and factors without a word.
    if (member.status !== 'INVITED' && byEmail?.status === 'INVITED') {
      throw new ApiError('conflict', 'This address has been invited. Withdraw the invitation, and import it again.');
    }

    const existing = byKey ?? byEmail;

    if (!existing && !claimed.has(keyOf(member.email))) {
      return [...warnings, ...this.#admit(member, importKey)];
    }

    this.plan.skipped += 1;

    return [
      ...this.#lostBySkipping(member, existing),
      ...(existing ? this.#identify(existing, member, Boolean(byKey)) : []),
    ];
  }

  #admit(member: CheckedMember, importKey: string): string[] {
    const { now, resolver, claimed } = this.context;
    const factorKeys = externalFactors([member]).map(({ method, externalId }) => keyOf(method, externalId));

    // They would be waiting in the account of whoever accepts the invitation.
    if (member.status === 'INVITED' && (member.passwordHash || member.factors?.length)) {
      throw new ApiError('invalid_argument', 'A member who is only invited cannot have a password or factors.');
    }

    if (factorKeys.some((key) => this.#isTaken(key)) || new Set(factorKeys).size < factorKeys.length) {
      throw new ApiError('conflict', "One of this member's factors is registered here already.");
    }

    const metadata = metadataToStore(member, now);
    const grants = resolver.grantsFor(member);
    const newRoles = grants.map(({ role }) => role).filter((role) => resolver.missing.delete(role));
    const externalId = member.externalId && this.#claim(member.externalId) ? member.externalId : null;
    const protections = protectionsOf(member, now).map((protection) => keyOf('has', protection, member.email));

    this.plan.admitted.push({ id: newBulkId(now), importKey, externalId, member, metadata, grants, newRoles });
    [keyOf(member.email), ...factorKeys, ...protections].forEach((key) => claimed.add(key));

    return [
      ...(member.warnings ?? []),
      ...(member.hadSecondFactor && !member.factors?.length ? [FACTOR_NOT_IN_FILE] : []),
      ...(member.externalId && !externalId ? [idIsTaken(member.externalId)] : []),
    ];
  }

  /** Nothing is overwritten, so a later row cannot block a member or bring their password. */
  #lostBySkipping(member: CheckedMember, existing: StoredMember | undefined): string[] {
    const has = (protection: Protection) =>
      existing ? PROTECTIONS[protection](existing) : this.context.claimed.has(keyOf('has', protection, member.email));
    const lost = protectionsOf(member, this.context.now).filter((protection) => !has(protection));

    return lost.length > 0 ? [`Is here already, and so does not get this row's ${lost.join(' and ')}.`] : [];
  }

  /**
   * Gives a member who was imported without an external id theirs. The host trusts that id, so unless it is the very one
   * that they were imported with, only an admin's word is enough.
   */
  #identify(existing: StoredMember, { sourceId, externalId }: CheckedMember, isSameRow: boolean): string[] {
    const isProven = isSameRow && externalId === sourceId;

    if (!externalId || existing.externalId || !(isProven || (wasImported(existing) && this.context.isPermanentAdmin))) {
      return [];
    }

    if (this.context.claimed.has(keyOf('identified', existing.id))) {
      return [];
    }

    if (!this.#claim(externalId)) {
      return [idIsTaken(externalId)];
    }

    this.context.claimed.add(keyOf('identified', existing.id));
    this.plan.identified.push({ ...existing, externalId });

    return [];
  }

  #claim(externalId: string): boolean {
    const key = externalIdKey(externalId);

    return !this.#isTaken(key) && Boolean(this.context.claimed.add(key));
  }

  #isTaken(key: string): boolean {
    return this.context.stored.keys.has(key) || this.context.claimed.has(key);
  }
}
