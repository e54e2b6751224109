import type { ModalGroup } from '../client/api/modals.js';
import type { Failure } from '../client/reply.js';
import { createPlaceholder, showFallbackCard } from './fallback-card.js';
import type { Widget } from './widget.js';

/** A wait that is shorter than this needs no word. */
const QUIET_WAIT = 700;

/** The open modals by their element. Asking for one twice gives the same outcome twice. */
const open: Record<string, Promise<unknown> | undefined> = {};

export function showModal(widget: Widget, group: ModalGroup, tag: string, properties?: object): Promise<unknown> {
  return (open[tag] ??= run(widget, group, tag, properties).finally(() => (open[tag] = undefined)));
}

/** Fetches a modal's code and hands over to it. While that is slow, or if it fails, a plain card says so. */
function run(widget: Widget, group: ModalGroup, tag: string, properties?: object): Promise<unknown> {
  const { client, loadElements } = widget;
  const placeholder = createPlaceholder();

  return new Promise((resolve) => {
    const cancel = () => resolve(placeholder.remove());

    // The placeholder is not modal yet, so the browser would not close it.
    const cancelOnEscape = ({ key }: KeyboardEvent) => key === 'Escape' && cancel();

    // Back, from a wait that is long enough to have a card.
    const closeCard = () => placeholder.close();

    async function fill(): Promise<void> {
      const slow = setTimeout(() => showFallbackCard(placeholder, 'Loading…'), QUIET_WAIT);

      const loading = loadElements(group).finally(() => {
        clearTimeout(slow);
        removeEventListener('keydown', cancelOnEscape);
        removeEventListener('popstate', closeCard);
      });

      const discovery = client.discover();

      try {
        const { showDialog } = await loading;

        // Unless the person has closed it meanwhile.
        resolve(placeholder.isConnected && showDialog(widget, tag, { ...properties, discovery }));
        placeholder.close();
        placeholder.remove();
      } catch (failure) {
        const { error: code, message } = failure as Failure;

        let title = 'Sign-in is unavailable';

        // Any other failure has been reported already.
        if (code === 'network') {
          client.bus.emit('ERROR', { code, message, context: 'setup' });

          // If the server answers and yet the code does not come, this page's script may be older than its files.
          title = (await client.requestSettings())?.ok ? 'Reload this page' : 'Cannot reach the server';
        }

        showFallbackCard(placeholder, title, message, { 'Try again': fill, Reload: () => location.reload() });
      }
    }

    void fill();

    // Outside the body, which a host may swap or copy, and which may not be there yet.
    document.documentElement.append(placeholder);
    placeholder.onclose = cancel;
    addEventListener('keydown', cancelOnEscape);
    addEventListener('popstate', closeCard);
  });
}
