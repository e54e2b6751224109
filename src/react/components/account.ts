import type { Member } from '../../contract/member.js';
import { wrapElement } from './wrap-element.js';

/** Edits the member's names and phone. `onSuccess` gets the member. */
export const ProfileForm = wrapElement<Member>({ name: 'ProfileForm', tag: 'ailita-profile', group: 'console' });

/** Sets or changes the member's password. */
export const PasswordForm = wrapElement({ name: 'PasswordForm', tag: 'ailita-password', group: 'console' });

/** Changes the member's email address, with a code emailed to the new one. */
export const EmailChangeForm = wrapElement({ name: 'EmailChangeForm', tag: 'ailita-email-change', group: 'console' });

/** Lists the member's devices and signs them out. */
export const SessionsList = wrapElement({ name: 'SessionsList', tag: 'ailita-sessions', group: 'console' });

/** Adds and removes an authenticator app. */
export const TOTPSetup = wrapElement({ name: 'TOTPSetup', tag: 'ailita-totp-setup', group: 'console' });

/** Adds and removes passkeys. */
export const Passkeys = wrapElement({ name: 'Passkeys', tag: 'ailita-passkeys', group: 'console' });

interface UserButtonOptions {
  /** A member with any of these roles is offered administration. Default: `['ADMIN']`. */
  adminRoles?: readonly string[];
}

/** "Sign in", or the member's avatar with a menu. `onSuccess` is told who signed in, or null after a sign-out. */
export const UserButton = wrapElement<{ member: Member | null }, UserButtonOptions>({
  name: 'UserButton',
  tag: 'ailita-user-button',
  group: 'page',
  attributes: { adminRoles: 'admin-roles' },
  defaults: { adminRoles: ['ADMIN'] },
});

/** Adds and removes every kind of second factor that the tenant offers. */
export const EnrollMfa = wrapElement({ name: 'EnrollMfa', tag: 'ailita-factors', group: 'console' });
