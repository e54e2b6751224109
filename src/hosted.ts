import type {} from './contract/global.js';

// The script of a tenant's hosted page. It uses `window.ailita` as any host would.

const status = document.querySelector('#status');
const action = document.querySelector<HTMLButtonElement>('#action');

if (status && action) {
  ailita.on('AUTH_STATE_CHANGED', ({ member, status: state }) => {
    const withoutMember = state === 'unreachable' ? 'Reconnecting…' : 'You are not signed in.';

    status.textContent = member
      ? `You are signed in as ${member.email}${member.role === 'ADMIN' ? ', an admin' : ''}.`
      : withoutMember;

    action.hidden = state === 'unreachable';
    action.textContent = member ? 'Manage your account' : 'Sign in';
    action.onclick = () => (member ? ailita.openConsoleModal() : ailita.openLoginModal());
  });
}
