/** A role that a member holds. */
export interface Role {
  id: string;
  name: string;
  /** The tenant's slug, or null for a system role. */
  app: string | null;
  /** The tenant's id, or null for a system role. */
  mid: string | null;
  custom: boolean;
  /** The lower the number, the higher the authority: ADMIN is 1 and USER is 1000. */
  priority: number;
  owner: 'SYSTEM' | 'MERCHANT';
  /** Among a member's roles: when their grant ends, if it does. */
  expiresAt?: string;
  createdAt: string;
}

export type MemberStatus = 'ACTIVE' | 'SUSPENDED' | 'INVITED';

/** A person's account in one tenant. Dates are ISO 8601 strings. */
export interface Member {
  id: string;
  /** Their id at the product that they were imported from, or the one given to `POST /users`. Unique in the tenant. */
  externalId: string | null;
  email: string;
  /** First and last name together. */
  name: string;
  firstName: string;
  lastName: string;
  phone: string | null;
  /** The name of the role of highest authority. */
  role: string;
  roles: Role[];
  status: MemberStatus;
  emailStatus: 'VERIFIED' | 'UNVERIFIED';
  totpEnabled: boolean;
  hasPassword: boolean;
  /** An admin has asked for a new password, which the next sign-in will take. */
  mustChangePassword: boolean;
  /** The ids of the second factors that the member has, such as `passkey`. */
  factors: string[];
  /** Written by admins and back ends only. */
  metadata: Record<string, unknown>;
  /** The tenant's id. */
  projectId: string;
  /** The tenant's id, the same as `projectId`. */
  mid: string;
  /** The tenant's slug. */
  app: string;
  createdAt: string;
  updatedAt: string;
  lastLoginAt: string | null;
}

/** What a member may change about themselves. */
export interface ProfileChanges {
  firstName?: string;
  lastName?: string;
  /** An empty string or null clears the number. */
  phone?: string | null;
}

/** One device on which a member is signed in. */
export interface Session {
  id: string;
  deviceName: string | null;
  deviceOs: string | null;
  deviceBrowser: string | null;
  lastIp: string | null;
  createdAt: string;
  lastSeenAt: string;
  /** Whether this is the session that asked. */
  current: boolean;
}

/** One page of a list that grows. */
export interface Page<Item> {
  items: Item[];
  /** Pass it as `cursor` for the next page. Null on the last. */
  nextCursor: string | null;
}

/** The fields of a member that are about one factor. */
export type FactorFields = Pick<Member, 'totpEnabled'>;
