import type { ModalGroup } from '../client/api/modals.js';
import type { Failure } from '../client/reply.js';
import { showFallbackCard } from './fallback-card.js';
import { openFrame } from './frame.js';
import type { Widget } from './widget.js';

/** A wait that is shorter than this needs no word. */
const QUIET_WAIT = 700;

/** The open modals by their element. Asking for one twice gives the same outcome twice. */
const open: Record<string, Promise<unknown> | undefined> = {};

export function showModal(widget: Widget, group: ModalGroup, tag: string, properties: object): Promise<unknown> {
  return (open[tag] ??= run(widget, group, tag, properties).finally(() => (open[tag] = undefined)));
}

/** Fetches a modal's code and hands over to it. While that is slow, or if it fails, a plain card says so. */
async function run(widget: Widget, group: ModalGroup, tag: string, properties: object): Promise<unknown> {
  const { client, loadElements } = widget;
  let outcome: unknown;

  async function fill(): Promise<void> {
    const slow = setTimeout(() => showFallbackCard(frame, 'Loading…'), QUIET_WAIT);
    const loading = loadElements(group).finally(() => clearTimeout(slow));
    const discovery = client.discover();

    try {
      outcome = (await loading).showInFrame(widget, frame, tag, { ...properties, discovery });
    } catch (failure) {
      const { error: code, message } = failure as Failure;

      // A bug has been reported already.
      if (code === 'network') {
        client.bus.emit('ERROR', { code, message, context: 'setup' });
      }

      // If the server answers and yet the code does not run, this page's script may be older than its files.
      const title = (await client.requestSettings())?.ok ? 'Reload this page' : 'Cannot reach the server';

      showFallbackCard(frame, title, message, { 'Try again': fill, Reload: () => location.reload() });
    }
  }

  // The requests leave first, since opening a dialog has the browser lay out the whole page.
  void fill();

  const frame = openFrame();

  await frame.closed;

  return outcome;
}
