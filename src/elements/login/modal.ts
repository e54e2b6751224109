import { findWrongOption } from '../../client/api/login-options.js';
import type { LoginModalOptions } from '../../contract/browser.js';
import { showDialog, type ShowDialog } from '../kit/dialog.js';

interface Opening extends LoginModalOptions {
  /** The secret of an emailed link. */
  token?: string;
  discovery?: unknown;
}

/** The element for each kind of emailed link. */
const LINK_ELEMENTS: Record<string, string | undefined> = {
  setup: 'ailita-admin-setup',
  invite: 'ailita-invitation',
  restore: 'ailita-email-restore',
};

/** Shows the login element, or one for an emailed link. Its outcome is whether someone signed in, or what is wrong with the options. */
export const showLogin: ShowDialog = async (widget, tag, opening: Opening) => {
  const { client } = widget;
  const { view = 'login', email = '', prompt, webhookNotification, token, discovery } = opening;

  const linkElement = LINK_ELEMENTS[tag];

  if (linkElement) {
    return showDialog(widget, linkElement, { token, discovery, insists: true });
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
    await showDialog(widget, tag, { view, email, discovery, insists });
    await client.beginning;
  } finally {
    stopListening();
    client.notifiesOfSignIn = undefined;
  }

  return hasSignedIn;
};
