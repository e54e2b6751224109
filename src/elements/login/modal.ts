import { findWrongOption } from '../../client/api/login-options.js';
import type { LoginModalOptions } from '../../contract/browser.js';
import { showDialog, type Closing, type ShowDialog } from '../kit/dialog.js';
import { FlowStore, forgetEmailLink } from '../kit/saved-flow.js';
import type { Widget } from '../widget.js';

interface Opening extends LoginModalOptions {
  discovery?: unknown;
}

/** The element for each kind of emailed link. */
const LINK_ELEMENTS: Record<string, string | undefined> = {
  setup: 'ailita-admin-setup',
  invite: 'ailita-invitation',
  restore: 'ailita-email-restore',
};

/** Resolves when the modal of an emailed link has closed. */
let showingLink: Promise<Closing> | undefined;

/** Shows the login element, or one for an emailed link. Its outcome is whether someone signed in, or what is wrong with the options. */
export const showLogin: ShowDialog = async (widget, tag, opening: Opening) => {
  const { client } = widget;
  const { view = 'login', email = '', prompt, webhookNotification, discovery } = opening;

  const [kind = '', token] = tag.split('=');
  const linkElement = LINK_ELEMENTS[kind];

  if (linkElement) {
    return (showingLink = showLink(widget, linkElement, { token, discovery, insists: true }));
  }

  const mistake = findWrongOption(opening);

  if (mistake) {
    return mistake;
  }

  const insists = prompt === 'login';

  // The modal may stay open after the last proof, to show backup codes or an offer. Closing it then cancels nothing.
  let hasSignedIn = !insists && client.session.state.isAuthenticated;
  const stopListening = client.bus.on('session-began', ({ isLocal }) => (hasSignedIn ||= isLocal || !insists));

  client.notifiesOfSignIn = webhookNotification;

  try {
    // A page that asks for a sign-in as it loads must not cover the link that led to it.
    if ((await showingLink) !== 'left' && !hasSignedIn) {
      await showForm(widget, tag, { view, email, discovery, insists });
    }

    await client.beginning;
  } finally {
    stopListening();
    client.notifiesOfSignIn = undefined;
  }

  return hasSignedIn;
};

/** A flow is given up when the person closes its modal, and not when the page does. */
async function showForm(widget: Widget, tag: string, properties: object): Promise<Closing> {
  let closing: Closing = 'done';

  await showDialog(widget, tag, properties, (how) => (closing = how));

  if (closing === 'done') {
    new FlowStore(widget.client, 'flow').write();
  }

  return closing;
}

async function showLink(widget: Widget, tag: string, properties: object): Promise<Closing> {
  const { client } = widget;
  let isUsed = false;
  let closing: Closing;

  // The host may leave the page as soon as it hears of the session.
  const stopListening = client.bus.on(
    'session-began',
    ({ isLocal }) => (isUsed ||= isLocal) && forgetEmailLink(client),
  );

  do {
    closing = await showForm(widget, tag, properties);
  } while (closing === 'removed' && !isUsed);

  stopListening();

  if (closing === 'done') {
    forgetEmailLink(client);
  }

  showingLink = undefined;

  return closing;
}
