import type { ShowLogin } from '../client/api/modals.js';
import type { Client } from '../client/client.js';
import { openDialog } from './kit/dialog.js';
import { renderLoadFailure } from './kit/load-failure.js';

export type ElementGroup = 'login';

/** Fetches and defines a group of elements. After a failure it can be called again. */
export type LoadElements = (group: ElementGroup) => Promise<unknown>;

interface Modal {
  group: ElementGroup;
  tag: string;
  properties: object;
  /** Whether a sign-in from elsewhere, such as another tab, is as good as one in the modal. */
  closesOnSignIn?: boolean;
}

export interface Modals {
  showLogin: ShowLogin;
  showSetup(token: string): Promise<boolean>;
}

export function createModals(client: Client, loadElements: LoadElements): Modals {
  /** The open modals by their element. Asking for one twice gives the same outcome twice. */
  const open = new Map<string, Promise<boolean>>();

  function show(modal: Modal): Promise<boolean> {
    const outcome = open.get(modal.tag) ?? run(modal).finally(() => open.delete(modal.tag));

    open.set(modal.tag, outcome);

    return outcome;
  }

  async function run({ group, tag, properties, closesOnSignIn }: Modal): Promise<boolean> {
    const dialog = await openDialog();

    const stopListening = client.bus.on('AUTH_STATE_CHANGED', ({ isAuthenticated }) => {
      if (closesOnSignIn && isAuthenticated) {
        dialog.close(true);
      }
    });

    async function fill(): Promise<void> {
      const discovery = client.discover();

      try {
        await loadElements(group);
        dialog.show(Object.assign(document.createElement(tag), properties, { modal: true, discovery }));
      } catch {
        const message = `Cannot load the form for ${client.site.baseUrl}. Check the connection and that the server is running, or reload the page.`;

        client.bus.emit('ERROR', { code: 'network', message, context: 'setup' });
        dialog.show(renderLoadFailure(message, fill, () => dialog.close(false)));
      }
    }

    void fill();

    return dialog.closed.finally(stopListening);
  }

  return {
    showLogin: ({ view = 'login', email = '', prompt }) =>
      show({ group: 'login', tag: 'ailita-login', properties: { view, email }, closesOnSignIn: prompt !== 'login' }),

    showSetup: (token) => show({ group: 'login', tag: 'ailita-admin-setup', properties: { token } }),
  };
}
