import { checkOnLocalhost, findWrongOption } from './client/check-setup.js';
import { setSetupAdvice } from './client/setup-problem.js';
import { absoluteBaseUrl, type Site } from './client/site.js';
import type { Ailita } from './contract/browser.js';
import { importChunk } from './elements/import-chunk.js';
import { isSimulatedBrowser, startInertWidget } from './elements/inert-widget.js';
import { startWidget, WIDGET, type Widget } from './elements/widget.js';

export type * from './contract/global.js';
export { GetCurrentMemberFailureReason } from './client/failure-reasons.js';

export interface InitOptions {
  /** The tenant's slug. */
  slug?: string;
  /** May stand for `slug`. */
  projectId?: string;
  /** The server's API, such as `https://auth.example.com/api/v1`. */
  baseUrl: string;
  /** The same as `memberId` in `setConfig`. */
  customUserId?: string;
  debug?: boolean;
}

let lastLabel: string | undefined;
let settleReady: (ready: Promise<void>) => void;

/** Resolves once `init` has been called and start-up has settled. */
export const ready = new Promise<void>((resolve) => (settleReady = resolve));

/** Starts ailita, or joins the script tag's if the page has one. On a server it does nothing. */
export function init({ slug, projectId, baseUrl, customUserId, debug }: InitOptions): Promise<void> {
  if (typeof window === 'undefined') {
    return Promise.resolve();
  }

  const { ailita, client } = isSimulatedBrowser()
    ? startInertWidget()
    : start({ slug: slug ?? projectId ?? '', baseUrl });
  const { config } = client;

  // What is left out stays as the page may have set it through the script tag, but an earlier call's label does not.
  const pageLabel = config.memberId === lastLabel ? undefined : config.memberId;

  lastLabel = customUserId;
  ailita.setConfig({ memberId: customUserId ?? pageLabel, debug: debug ?? config.debug });
  settleReady(ailita.ready);

  return ailita.ready;
}

function start(wanted: Site): Widget {
  const isFirst = !window[WIDGET];
  const widget = startWidget(wanted, importChunk);
  const message = findWrongOption(wanted) ?? findConflict(wanted, widget);

  if (message) {
    // Every later call and screen fails for the same reason.
    if (isFirst) {
      setSetupAdvice(message);
    }

    widget.client.bus.emit('ERROR', { code: 'not_configured', message, context: 'setup' });
  } else if (isFirst) {
    void checkOnLocalhost(widget.client);
  }

  return widget;
}

function findConflict(wanted: Site, { client: { site: running }, load }: Widget): string | undefined {
  if (!load) {
    return 'The script tag on this page is of an older release than the package. Update it, or remove it.';
  }

  if (wanted.slug !== running.slug) {
    return `This page already runs the tenant "${running.slug}". A page has only one, so "${wanted.slug}" is ignored.`;
  }

  return absoluteBaseUrl(wanted.baseUrl) === running.baseUrl
    ? undefined
    : `This page already uses the server ${running.baseUrl}, so ${wanted.baseUrl} is ignored.`;
}

function started(): Ailita | undefined {
  return typeof window === 'undefined' ? undefined : window[WIDGET]?.ailita;
}

/** A function that looks the real one up when it is called, since the exports exist before `init` has run. */
function forward<Call extends (...args: never[]) => unknown>(find: (ailita: Ailita) => Call): Call {
  const forwarded = (...args: Parameters<Call>) => {
    const ailita = started();

    if (!ailita) {
      throw new Error('ailita: call init({ slug, baseUrl }) first, in the browser.');
    }

    return find(ailita)(...args);
  };

  return forwarded as Call;
}

export const getAccessToken = forward((ailita) => ailita.token.getAccessToken);
export const hasToken = forward((ailita) => ailita.token.hasToken);
export const isAuthenticated = forward((ailita) => ailita.token.isAuthenticated);
export const getCurrentMember = forward((ailita) => ailita.token.getCurrentMember);
export const signOut = forward((ailita) => ailita.token.signOut);
export const getMember = forward((ailita) => ailita.member.get);

export const token: Ailita['token'] = { getAccessToken, hasToken, isAuthenticated, getCurrentMember, signOut };

export const member: Ailita['member'] = {
  get: getMember,
  update: forward((ailita) => ailita.member.update),
  changePassword: forward((ailita) => ailita.member.changePassword),
  startEmailChange: forward((ailita) => ailita.member.startEmailChange),
  initTotp: forward((ailita) => ailita.member.initTotp),
  verifyTotp: forward((ailita) => ailita.member.verifyTotp),
  removeTotp: forward((ailita) => ailita.member.removeTotp),
};

export const session: Ailita['session'] = {
  list: forward((ailita) => ailita.session.list),
  revoke: forward((ailita) => ailita.session.revoke),
  revokeAll: forward((ailita) => ailita.session.revokeAll),
};

export const auth: Ailita['auth'] = {
  login: forward((ailita) => ailita.auth.login),
  loginWith: forward((ailita) => ailita.auth.loginWith),
  reverify: forward((ailita) => ailita.auth.reverify),
  signup: forward((ailita) => ailita.auth.signup),
  forgotPassword: forward((ailita) => ailita.auth.forgotPassword),
  setup: forward((ailita) => ailita.auth.setup),
  acceptInvitation: forward((ailita) => ailita.auth.acceptInvitation),
  sendChallenge: forward((ailita) => ailita.auth.sendChallenge),
  verifyChallenge: forward((ailita) => ailita.auth.verifyChallenge),
};

export const openLoginModal = forward((ailita) => ailita.openLoginModal);
export const openAuthLoginModal = openLoginModal;
export const openConsoleModal = forward((ailita) => ailita.openConsoleModal);
export const openAuthConsoleModal = openConsoleModal;
export const openAdminModal = forward((ailita) => ailita.openAdminModal);
export const openAuthAdminModal = openAdminModal;
export const openStepUpModal = forward((ailita) => ailita.openStepUpModal);
export const openAuthIdpModal = forward((ailita) => ailita.openAuthIdpModal);
export const trackUserAction = forward((ailita) => ailita.trackUserAction);
export const replaceUserToken = forward((ailita) => ailita.replaceUserToken);
export const cancelRequestForPrivilegedAccess = forward((ailita) => ailita.cancelRequestForPrivilegedAccess);
export const registerFactor = forward((ailita) => ailita.registerFactor);
export const authorizedFetch = forward((ailita) => ailita.fetch);
export const watch = forward((ailita) => ailita.watch);
export const on = forward((ailita) => ailita.on);
export const off = forward((ailita) => ailita.off);
export const setConfig = forward((ailita) => ailita.setConfig);
export const getBuildInfo = forward((ailita) => ailita.getBuildInfo);
export const isPwaInstalled = forward((ailita) => ailita.isPwaInstalled);

export function isInitialized(): boolean {
  return started()?.isInitialized() ?? false;
}
