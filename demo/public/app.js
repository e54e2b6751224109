/** @param {string} id */
const element = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

element('sign-in').onclick = () => ailita.openLoginModal();
element('sign-up').onclick = () => ailita.openLoginModal({ view: 'signup' });
element('account').onclick = () => ailita.openConsoleModal();
element('admin').onclick = () => ailita.openAdminModal();
element('sign-out').onclick = () => ailita.token.signOut();

const language = /** @type {HTMLSelectElement} */ (element('language'));

language.onchange = () => ailita.setConfig({ locale: language.value });

// Fires once the page has loaded, and then on every change, in every tab.
ailita.on('AUTH_STATE_CHANGED', ({ status, member }) => {
  const withoutMember = status === 'unreachable' ? 'Reconnecting…' : 'Nobody is signed in.';

  element('status').textContent = member ? `Signed in as ${member.name || member.email}.` : withoutMember;
  element('member').textContent = JSON.stringify(member, ['id', 'email', 'name', 'role'], 2);
  element('admin').hidden = member?.role !== 'ADMIN';
  element('signed-in').hidden = status !== 'authenticated';
  element('signed-out').hidden = status !== 'unauthenticated';
});

// ailita.fetch adds the token, and refreshes it when need be.
element('call-api').onclick = async () => {
  try {
    const response = await ailita.fetch('/api/account');

    element('answer').textContent = `${response.status} ${JSON.stringify(await response.json(), null, 2)}`;
  } catch (error) {
    element('answer').textContent = String(error);
  }
};

/** @param {string} text */
function log(text) {
  const item = document.createElement('li');

  item.textContent = `${new Date().toLocaleTimeString()}  ${text}`;
  element('events').prepend(item);
}

ailita.on('AUTH_STATE_CHANGED', ({ status }) => log(`AUTH_STATE_CHANGED  ${status}`));
ailita.on('TOKEN_REFRESHED', () => log('TOKEN_REFRESHED'));
ailita.on('TOKEN_EXPIRED', () => log('TOKEN_EXPIRED'));
ailita.on('ERROR', ({ code, message }) => log(`ERROR  ${code}: ${message}`));
