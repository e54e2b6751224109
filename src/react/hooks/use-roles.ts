import { useMemo } from 'react';
import type { Member, Role } from '../../contract/member.js';
import { administer } from '../step-up.js';
import { idPart, makeChange } from './administration.js';
import { discardable, type Discardable } from './discardable.js';
import { useQuery } from './use-query.js';

/** Accepted and ignored: the session says which tenant it is. */
export interface TenantFields {
  app?: string;
  mid?: string;
}

export interface NewRole extends TenantFields {
  name: string;
  priority: number;
  /** Accepted and ignored: every role that is added is a custom one. */
  custom?: boolean;
}

export interface RoleAssignment extends TenantFields {
  userId: string;
  roleId: string;
  /** When the grant ends, in ISO 8601. */
  expiresAt?: string;
}

interface RoleMethods {
  /** `priority` is from 2 to 999. The lower the number, the higher the authority. */
  add(role: NewRole): Promise<Role>;
  remove(roleId: string): Promise<void>;
  /** Gives a member a role, and resolves with that member. */
  assign(...assignment: [assignment: RoleAssignment] | [userId: string, roleId: string]): Promise<Member>;
  /** Takes a role from a member. */
  revoke(userId: string, roleId: string): Promise<void>;
}

export interface UseRoles extends RoleMethods {
  /** Empty until they have been fetched, and for whoever may not read them. */
  roles: Role[];
  isLoading: boolean;
  /** The message of the last failure, until the next attempt. */
  error: string | null;
  refresh(): Promise<Role[]>;
}

const NONE: Role[] = [];

const fetchRoles = (prompt?: 'none') => administer<Role[]>('/roles', {}, prompt);

/** The tenant's roles, and who holds them. Where the server wants a step-up, the modal asks for it. */
export function useRoles(): Discardable<UseRoles, 'refresh' | 'assign'> {
  const { value, isLoading, error, refresh, change } = useQuery('useRoles()', fetchRoles);

  const methods = useMemo<RoleMethods>(
    () => ({
      add: (role) => change(() => makeChange('POST', '/roles', role)),

      async remove(roleId) {
        await change(() => makeChange('DELETE', `/roles/${idPart('roleId', roleId)}`));
      },

      assign(...[first, roleId]) {
        const assignment = typeof first === 'string' ? { userId: first, roleId } : first;

        return change(() => makeChange('POST', '/roles/assign', assignment));
      },

      async revoke(userId, roleId) {
        await change(() =>
          makeChange('DELETE', `/users/${idPart('userId', userId)}/roles/${idPart('roleId', roleId)}`),
        );
      },
    }),
    [change],
  );

  return discardable<UseRoles, 'refresh' | 'assign'>({ roles: value ?? NONE, isLoading, error, refresh, ...methods });
}
