/** Chromium's offer to install. It can be taken up once. */
export interface InstallPrompt extends Event {
  prompt(): Promise<{ outcome: 'accepted' | 'dismissed' }>;
}

export interface Installation {
  /** The browser's last `beforeinstallprompt` or `appinstalled`. */
  event?: Event | InstallPrompt;
  isInstalled(): boolean;
}

// A desktop browser is also "fullscreen" after F11.
const AS_APP = '(display-mode:standalone),(display-mode:minimal-ui),(display-mode:fullscreen) and (hover:none)';

/** Part of the script, because the browser may make its offer before any chunk has come. */
export function watchInstallation(): Installation {
  const installation: Installation = {
    isInstalled: () => installation.event?.type === 'appinstalled' || matchMedia(AS_APP).matches,
  };

  for (const name of ['beforeinstallprompt', 'appinstalled']) {
    addEventListener(name, (event) => (installation.event = event));
  }

  return installation;
}
