import { cannotLoad } from '../client/api/lazy-calls.js';
import type { Modals } from '../client/api/modals.js';
import type { Client } from '../client/client.js';
import type { ElementGroup, LoadElements } from './chunks.js';
import { openDialog } from './kit/dialog.js';
import { renderFallbackCard } from './kit/fallback-card.js';

/** A wait that is shorter than this needs no word. */
const QUIET_WAIT = 700;

export function createModals(
  client: Client,
  loadElements: LoadElements,
): Modals & { showLink(tag: string, token: string): Promise<unknown> } {
  /** The open modals by their element. Asking for one twice gives the same outcome twice. */
  const open = new Map<string, Promise<unknown>>();

  function show(group: ElementGroup, tag: string, properties: object): Promise<unknown> {
    const outcome = open.get(tag) ?? run(group, tag, properties).finally(() => open.delete(tag));

    open.set(tag, outcome);

    return outcome;
  }

  async function run(group: ElementGroup, tag: string, properties: object): Promise<unknown> {
    // The requests leave first, the largest in front, since opening a dialog has the browser lay out the whole page.
    loadElements(group).catch(() => undefined);
    void client.discover();

    const dialog = await openDialog();
    const close = { Close: () => dialog.close() };

    async function fill(): Promise<void> {
      const discovery = client.discover();
      const slow = setTimeout(() => dialog.show(renderFallbackCard('Loading…', close)), QUIET_WAIT);

      try {
        await loadElements(group);
        dialog.show(Object.assign(document.createElement(tag), properties, { modal: true, discovery }));
      } catch {
        const { message } = cannotLoad(client);

        client.bus.emit('ERROR', { code: 'network', message, context: 'setup' });

        // If the server answers and yet lacks the files, it has been upgraded since this page loaded.
        const title = (await discovery).success ? 'Reload this page' : 'Cannot reach the server';

        dialog.show(
          renderFallbackCard(title, { 'Try again': fill, Reload: () => location.reload(), ...close }, message),
        );
      }

      clearTimeout(slow);
    }

    void fill();

    return dialog.closed;
  }

  return {
    // The modal may stay open after the last proof, to show backup codes or an offer. Closing it then cancels nothing.
    async showLogin({ view = 'login', email = '', prompt, webhookNotification }) {
      const insists = prompt === 'login';
      let hasSignedIn = false;

      const stopListening = client.bus.on('session-began', ({ isLocal }) => (hasSignedIn ||= isLocal || !insists));

      client.notifiesOfSignIn = webhookNotification;
      await show('login', 'ailita-login', { view, email, insists })
        .then(() => client.beginning)
        .finally(stopListening);
      client.notifiesOfSignIn = undefined;

      return hasSignedIn;
    },

    showLink: (tag, token) => show('login', tag, { token, insists: true }),
    showStepUp: (step, onEnding) => show('step-up', 'ailita-step-up', { step, onEnding }),
    showWorkspace: (name, tab) => show(name, `ailita-${name}`, { tab }),
  };
}
