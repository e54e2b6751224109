import { wrapElement } from './wrap-element.js';

interface InstallButtonOptions {
  /** Floats in a corner of the window, with a button that dismisses it. */
  floating?: boolean;
  /** The person dismissed the offer. */
  onCancel?: () => void;
}

/** Offers to install the site, where it can be and is not yet. `onSuccess` is called once it is. */
export const InstallButton = wrapElement<null, InstallButtonOptions>({
  name: 'InstallButton',
  tag: 'ailita-install',
  group: 'page',
  attributes: { floating: 'floating' },
  events: { onCancel: 'ailita-cancel' },
});
