import { wrapElement } from './wrap-element.js';

interface OneMember {
  /** The id of the member to show. */
  memberId: string;
}

interface AuditLogOptions {
  /** Shows only what is about this member. */
  memberId?: string;
  /** Leaves out the filters and the export. */
  compact?: boolean;
}

/** Searches the tenant's members, and leads to each one's details. */
export const UsersTable = wrapElement({ name: 'UsersTable', tag: 'ailita-users', group: 'admin' });

/** Shows and edits one member. */
export const UserDetail = wrapElement<unknown, OneMember>({
  name: 'UserDetail',
  tag: 'ailita-user-detail',
  group: 'admin',
  attributes: { memberId: 'member-id' },
});

/** What an admin can do to one member, such as suspending or deleting them. */
export const UserActions = wrapElement<unknown, OneMember>({
  name: 'UserActions',
  tag: 'ailita-user-actions',
  group: 'admin',
  attributes: { memberId: 'member-id' },
});

/** Every setting of the tenant. */
export const MerchantSettings = wrapElement({
  name: 'MerchantSettings',
  tag: 'ailita-merchant-settings',
  group: 'admin',
});

/** The tenant's roles and their permissions. */
export const RolesManager = wrapElement({ name: 'RolesManager', tag: 'ailita-roles', group: 'admin' });

/** The tenant's audit log. */
export const AuditLog = wrapElement<unknown, AuditLogOptions>({
  name: 'AuditLog',
  tag: 'ailita-audit-log',
  group: 'admin',
  attributes: { memberId: 'member-id', compact: 'compact' },
  defaults: { memberId: '' },
});
