import type { Kysely } from 'kysely';
import type { Acr } from '../../../contract/access-token.js';
import type { LanguageCode } from '../../../contract/languages.js';
import type { MemberStatus } from '../../../contract/member.js';
import type { KeyScope } from '../../../contract/permissions.js';
import type { ChallengeStep } from '../../../contract/sign-in.js';
import type { AccessTables } from './access-schema.js';
import type { EmailChangeTables } from './email-change-schema.js';
import type { PwaTables } from './pwa-schema.js';

// Both databases hold the same values: times as milliseconds since the epoch, JSON as text, flags as 0 and 1.
// Names are snake_case in SQL.

export interface TenantRow {
  id: string;
  slug: string;
  name: string;
  publicApiKey: string;
  /** JSON. Holds only what differs from the defaults. */
  settings: string;
  adminUserId: string | null;
  createdAt: number;
}

export interface SigningKeyRow {
  id: string;
  tenantId: string;
  publicJwk: string;
  sealedPrivateJwk: string;
  createdAt: number;
  /** Null for the key that signs. */
  expiresAt?: number | null;
}

export interface ApiKeyRow {
  id: string;
  tenantId: string;
  label: string;
  scope: KeyScope;
  prefix: string;
  hash: string;
  createdAt: number;
  expiresAt: number | null;
  lastUsedAt: number | null;
  /** JSON. For the key of a temporary admin: the levels that they keep for good, and so the most that it may give for good. */
  lastingLevels?: string | null;
}

export interface SetupLinkRow {
  tenantId: string;
  hash: string;
  expiresAt: number;
}

export interface MemberRow {
  id: string;
  tenantId: string;
  email: string;
  firstName: string;
  lastName: string;
  /** Email address, name and external id without case or accents, since the two databases fold those differently. */
  searchText: string;
  phone: string | null;
  passwordHash: string | null;
  status: MemberStatus;
  emailVerifiedAt: number | null;
  metadata: string;
  createdAt: number;
  updatedAt: number;
  lastLoginAt: number | null;
  /** JSON list: a copy of the methods of their enrolments. */
  factorMethods: string;
  defaultMethod: string | null;
  factorOfferedAt: number | null;
  mustChangePassword?: 1 | null;
  /** The password no longer signs in, and has to be reset. */
  passwordRevoked?: 1 | null;
  /** The earlier email address that counts for a first factor or a step-up, until `heldUntil`. */
  heldEmail?: string | null;
  heldUntil?: number | null;
  /** Of the screens that they last used, or of their invitation. */
  language?: LanguageCode | null;
  /** A digest of the row that they were imported from, by which a second run knows them. */
  importKey?: string | null;
  /** Their id at the product that they came from, or in the host's own tables. Unique in the tenant. */
  externalId?: string | null;
}

/** The open link of a member whose status is INVITED. */
export interface InvitationRow {
  memberId: string;
  tenantId: string;
  hash: string;
  /** Of a second link, which the invitee was sent when they tried another way in. */
  reminderHash?: string | null;
  expiresAt: number;
}

export interface RoleRow {
  id: string;
  tenantId: string;
  name: string;
  priority: number;
  custom: 0 | 1;
  createdAt: number;
}

export interface RoleGrantRow {
  memberId: string;
  roleId: string;
  expiresAt: number | null;
}

export interface SessionRow {
  id: string;
  tenantId: string;
  memberId: string;
  refreshTokenHash: string | null;
  dpopJkt: string | null;
  dpopNonce: string | null;
  /** JSON list. */
  amr: string;
  acr: Acr;
  authTime: number;
  /** JSON list of what has been proven in this session. */
  verifications: string;
  userAgent: string | null;
  lastIp: string | null;
  createdAt: number;
  lastSeenAt: number;
  expiresAt: number;
  revokedAt: number | null;
}

export interface ChallengeRow {
  /** The hash of the id that the browser holds. */
  id: string;
  tenantId: string;
  email: string;
  memberId: string | null;
  type: ChallengeStep['type'];
  /** JSON list. */
  methods: string;
  sealedProgress: string;
  wrongTries: number;
  expiresAt: number;
}

export interface ChallengeCodeRow {
  challengeId: string;
  hash: string;
  sentAt: number;
}

export interface CounterRow {
  /** A keyed hash of what is counted and for whom. */
  id: string;
  count: number;
  blockedUntil: number;
  expiresAt: number;
}

export interface JobRow {
  id: string;
  tenantId: string;
  kind: string;
  sealedPayload: string;
  attempts: number;
  /** Null for a job that an earlier version queued. */
  queuedAt: number | null;
  runAt: number;
  expiresAt: number;
}

export interface EnrolmentRow {
  id: string;
  tenantId: string;
  memberId: string;
  method: string;
  /** Kept here so that it still counts if its factor is taken out of the server. */
  kind: 'primary' | 'backup';
  name: string | null;
  externalId: string | null;
  sealedData: string;
  counter: number;
  /** JSON list. */
  spent: string;
  createdAt: number;
  lastUsedAt: number | null;
}

interface MemberSecretRow {
  id: string;
  tenantId: string;
  memberId: string;
  hash: string;
  lastIp: string | null;
  createdAt: number;
  lastUsedAt: number | null;
}

export interface TrustedBrowserRow extends MemberSecretRow {
  dpopJkt: string;
  dpopNonce: string;
  userAgent: string | null;
  expiresAt: number;
}

export interface PersonalTokenRow extends MemberSecretRow {
  name: string;
  prefix: string;
}

/** One of the script's lazily loaded files, of this build or another. */
export interface ChunkRow {
  name: string;
  /** Compressed with Brotli, in base64. */
  content: string;
  expiresAt: number;
}

export interface Tables extends AccessTables, EmailChangeTables, PwaTables {
  installation: { name: string; value: string };
  tenants: TenantRow;
  signingKeys: SigningKeyRow;
  apiKeys: ApiKeyRow;
  setupLinks: SetupLinkRow;
  members: MemberRow;
  invitations: InvitationRow;
  roles: RoleRow;
  roleGrants: RoleGrantRow;
  sessions: SessionRow;
  challenges: ChallengeRow;
  challengeCodes: ChallengeCodeRow;
  counters: CounterRow;
  jobs: JobRow;
  chunks: ChunkRow;
  enrolments: EnrolmentRow;
  trustedBrowsers: TrustedBrowserRow;
  personalTokens: PersonalTokenRow;
}

/** The database, or one transaction in it. */
export type Database = Kysely<Tables>;
