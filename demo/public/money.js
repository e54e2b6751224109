import { noteCodeUsed } from './authenticator.js';

const transfer = /** @type {HTMLFormElement} */ (document.getElementById('transfer'));
const statement = /** @type {HTMLElement & { fetch: typeof fetch }} */ (document.querySelector('ailita-verify'));

/**
 * @param {string} id
 * @param {Response} response
 */
async function show(id, response) {
  const { message } = await response.json();

  document.getElementById(id)?.replaceChildren(response.ok ? message : `Not done (${response.status}).`);
}

// Nothing here knows about step-up. The back end asks for one, and ailita.fetch opens the modal and sends this again.
transfer.addEventListener('submit', async (event) => {
  event.preventDefault();

  if (!(await ailita.openLoginModal()).success) {
    return;
  }

  const amount = Number(new FormData(transfer).get('amount'));
  const request = { method: 'POST', headers: { 'Content-Type': 'application/json' }, body: JSON.stringify({ amount }) };
  const response = await ailita.fetch('/api/transfers', request);

  await show('transfer-result', response);
  await ailita.trackUserAction({ tag: 'transfer:create', severity: 'high', status: response.ok, metadata: { amount } });

  if (response.ok) {
    noteCodeUsed();
  }
});

// The element's own fetch verifies in place instead.
document.getElementById('show-statement')?.addEventListener('click', async () => {
  if ((await ailita.openLoginModal()).success) {
    await show('statement', await statement.fetch('/api/statement'));
  }
});

statement.addEventListener('ailita-verified', noteCodeUsed);
