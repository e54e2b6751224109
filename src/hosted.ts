import type {} from './contract/global.js';

// The script of a tenant's hosted page. It uses `window.ailita` as any host would.

const status = document.querySelector('#status');
const action = document.querySelector<HTMLButtonElement>('#action');
const admin = document.querySelector<HTMLButtonElement>('#admin');
const signOut = document.querySelector<HTMLButtonElement>('#sign-out');

if (status && action && admin && signOut) {
  signOut.onclick = () => ailita.token.signOut().then(() => action.focus());

  ailita.on('AUTH_STATE_CHANGED', ({ member, status: state }) => {
    const withoutMember = state === 'unreachable' ? 'Reconnecting…' : 'You are not signed in.';

    status.textContent = member
      ? `You are signed in as ${member.email}${member.role === 'ADMIN' ? ', an admin' : ''}.`
      : withoutMember;

    // Any role but the lowest may have been given a part of administration. The modal shows only that part.
    const allowedRoles = member?.roles.map(({ name }) => name).filter((name) => name !== 'USER') ?? [];

    admin.hidden = allowedRoles.length === 0;
    admin.onclick = () => ailita.openAdminModal({ allowedRoles });

    signOut.hidden = !member;

    action.hidden = state === 'unreachable';
    action.textContent = member ? 'Manage your account' : 'Sign in';
    action.onclick = () => (member ? ailita.openConsoleModal() : ailita.openLoginModal());
  });
}
