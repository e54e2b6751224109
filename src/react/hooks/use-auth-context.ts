import { useMemo } from 'react';
import type { Member } from '../../contract/member.js';
import { useMemberState } from '../member-store.js';

export interface AuthContextMember extends Omit<Member, 'roles'> {
  /** The names of the member's roles, the highest authority first. */
  roles: string[];
}

/** The signed-in member, with `roles` as names. Null while there is none. */
export function useAuthContext(): AuthContextMember | null {
  const { user } = useMemberState('useAuthContext()');

  return useMemo(() => user && { ...user, roles: user.roles.map(({ name }) => name) }, [user]);
}
