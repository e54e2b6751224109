import type { InvalidGrantReason } from '../../contract/errors.js';
import type { AuthState } from '../../contract/events.js';
import type { Member } from '../../contract/member.js';
import type { CompletedStep } from '../../contract/sign-in.js';
import { within } from '../attempt.js';
import { reportBug } from '../bugs.js';
import type { Client } from '../client.js';
import type { EventBus } from '../event-bus.js';
import type { Failure } from '../reply.js';
import { send } from '../transport.js';
import { holdAccessToken, type AccessToken } from './access-token.js';
import type { DeviceKey, DeviceKeys } from './device-key.js';
import type { LazySession } from './lazy-session.js';
import { storeInCookie, type RefreshCookie } from './refresh-cookie.js';
import { RenewalTimer } from './renewal-timer.js';
import type { Revoker } from './revocations.js';
import { connectTabs, type TabSignal } from './tab-signals.js';
import { createTokenRequest, type Credentials, type TokenRequest } from './token-request.js';

const SIGN_OUT_TIMEOUT = 3000;

/** How long a call waits for a new token while it has a valid one. */
const RENEWAL_TIMEOUT = 1500;

/** This page's session. The cookie says which one the browser has, and every tab follows the cookie. */
export class BrowserSession {
  /** Why the server ended the last session, until the next begins. One that merely expired has no reason. */
  endReason: Exclude<InvalidGrantReason, 'expired'> | undefined;
  /** Called when the server ends the session, just before the events that say so. */
  readonly onEnd = new Set<() => void>();

  /** A token with which the host vouched for the member. It is the page's token until it lapses, except where it is refused. */
  elevated: AccessToken | undefined;

  readonly #bus: EventBus;
  readonly #keys: DeviceKeys;
  readonly #cookie: RefreshCookie;
  readonly #requestToken: TokenRequest;
  readonly #revoke: Revoker['revoke'];
  readonly #publish: LazySession['publish'];
  readonly #signal: (signal: TabSignal) => void;

  #credentials: Credentials | undefined;
  #token: AccessToken | undefined;
  #member: Member | undefined;
  /** The cookie as last seen. Where storage is blocked it stays empty, and the session lives in this page alone. */
  #seenCookie = '';
  #refreshing: Promise<void> | undefined;
  readonly #timer = new RenewalTimer();

  constructor(client: Client, keys: DeviceKeys, { revoke }: Revoker) {
    const { site, bus, session } = client;

    this.#bus = bus;
    this.#keys = keys;
    this.#cookie = session.cookie;
    this.#publish = session.publish;
    this.#requestToken = createTokenRequest(site, (...request) => send(client, ...request), keys);
    this.#revoke = revoke;
    this.#signal = connectTabs(site.slug, (signal) => this.#hear(signal));

    addEventListener('online', () => (this.#timer.isHolding = false));

    // Timers do not run while a laptop sleeps, nor signals arrive in the back-forward cache.
    for (const event of ['online', 'focus', 'pageshow', 'visibilitychange']) {
      addEventListener(event, () => this.#wake());
    }

    this.#followCookie();
  }

  get state(): AuthState {
    const member = this.#member ?? null;
    const token = this.#token?.isValid() ? this.#token : undefined;
    const withoutMember = this.#credentials ? 'unreachable' : 'unauthenticated';

    return {
      status: member ? 'authenticated' : withoutMember,
      isAuthenticated: member !== null,
      accessToken: token?.value ?? null,
      expiresAt: token?.expiresAt ?? null,
      member,
    };
  }

  /** The page's token, or null. Given one that was `refused`, it never gives that one back unrenewed. */
  async accessToken(refused?: string): Promise<string | null> {
    this.#followCookie();

    return this.elevated?.isValid() && this.elevated.value !== refused ? this.elevated.value : this.ownToken(refused);
  }

  /** The same, but never the elevated one. */
  async ownToken(refused?: string): Promise<string | null> {
    this.#followCookie();

    const before = this.#token;

    if (!before?.isValid() || before.value === refused) {
      await this.refresh();
    } else if (before.timeToRenewal() <= 0) {
      await within(RENEWAL_TIMEOUT, this.refresh());
    }

    return this.#token?.isValid() && this.#token.value !== refused ? this.#token.value : null;
  }

  /** Asks for a new token, once for all who ask meanwhile. */
  async refresh(): Promise<void> {
    if (this.#credentials && !this.#timer.isHolding) {
      this.#refreshing ??= this.#renew(this.#credentials);
    }

    // If another session takes this one's place meanwhile, its refresh is the one to wait for.
    while (this.#refreshing) {
      await this.#refreshing;
    }
  }

  /** Takes over the session that a sign-in with this key has made. */
  async begin({ accessToken, expiresIn = 0, refreshToken, dpopNonce, member }: CompletedStep, key: DeviceKey) {
    if (!accessToken || !refreshToken || !dpopNonce || !member) {
      return;
    }

    if (key.isStored) {
      await this.#keys.storeNonce(dpopNonce);
    }

    void this.#revokeCurrent();

    this.#switchTo({ refreshToken, key, nonce: dpopNonce });
    this.#writeCookie(key.isStored ? refreshToken : '');
    this.#hold(holdAccessToken(accessToken, expiresIn), member);
    this.#signal('signed-in');
    this.#bus.emit('session-began', { isLocal: true });
    this.#publish(true);
  }

  async signOut(notify?: boolean): Promise<void> {
    const revoked = this.#revokeCurrent(notify);

    this.#switchTo(undefined);
    this.#writeCookie('');
    this.#signal('signed-out');
    this.#publish();

    await within(SIGN_OUT_TIMEOUT, revoked);
  }

  /** Takes a newer copy of the member. Other tabs get theirs, and every tab a token that matches, by refreshing. */
  updateMember(member: Member): void {
    const known = this.#member;

    if (known?.id === member.id && known.updatedAt <= member.updatedAt) {
      this.#member = member;

      if (this.#publish()) {
        void this.accountChanged();
      }
    }
  }

  /** Has every tab fetch the member and a token anew, and every element what it shows. */
  async accountChanged(isLocal = true): Promise<void> {
    if (isLocal) {
      this.#signal('member-changed');
    }

    // One that is under way may have been answered before the change.
    await this.#refreshing;
    await this.refresh();

    this.#bus.emit('account', undefined);
  }

  /** Finishes a sign-out for which the script has cleared the cookie, but could tell neither the server nor other tabs. */
  async finishSignOut(refreshToken: string, notify?: boolean): Promise<void> {
    this.#signal('signed-out');

    await within(SIGN_OUT_TIMEOUT, Promise.allSettled([this.#revoke({ refreshToken }, notify)]));
  }

  async #renew(credentials: Credentials): Promise<void> {
    const reply = await this.#requestToken(credentials).catch((error) => reportBug(this.#bus, error));

    this.#followCookie();

    // A sign-out or sign-in came in between, in this tab or another. This answer must not undo it.
    if (credentials !== this.#credentials) {
      return;
    }

    this.#refreshing = undefined;

    if (reply === 'key-lost') {
      this.#writeCookie('');
      this.#end();
    } else if (reply.success) {
      this.#accept(
        credentials,
        holdAccessToken(reply.payload.access_token, reply.payload.expires_in),
        reply.payload.member,
      );
    } else if (reply.error === 'invalid_grant') {
      const reason = reply.reason === 'expired' || reply.reason === 'revoked' ? reply.reason : 'not_found';

      this.#writeCookie('');
      this.#signal(reason);
      this.#end(reason);
    } else {
      this.#retryLater(reply);
    }
  }

  #accept({ refreshToken }: Credentials, token: AccessToken, member: Member): void {
    const hadToken = this.#token !== undefined;

    if (this.#seenCookie === refreshToken) {
      this.#writeCookie(refreshToken);
    }

    this.#hold(token, this.#member && this.#member.updatedAt > member.updatedAt ? this.#member : member);

    if (hadToken) {
      this.#bus.emit('TOKEN_REFRESHED', { accessToken: token.value, expiresAt: token.expiresAt });
    } else {
      this.#bus.emit('session-began', { isLocal: false });
    }

    this.#publish(!hadToken);
  }

  #hold(token: AccessToken, member: Member): void {
    this.#token = token;
    this.#member = member;
    this.#timer.afterSuccess(token.timeToRenewal(), () => document.hidden || this.refresh());
  }

  #retryLater({ error, message, retryAfter = 0 }: Failure): void {
    this.#timer.afterFailure(retryAfter, () => this.refresh());

    if (this.#timer.failures === 1) {
      this.#bus.emit('ERROR', { code: error, message, context: 'refresh' });
    }

    this.#publish();
  }

  /** Clears the session. With a reason, it was the server that ended it. */
  #end(reason?: InvalidGrantReason): void {
    this.#switchTo(undefined);
    this.endReason = reason === 'expired' ? undefined : reason;

    if (reason) {
      this.onEnd.forEach((listener) => listener());
      queueMicrotask(() => this.#bus.emit('TOKEN_EXPIRED', { expiredAt: Date.now() }));
    }

    this.#publish();
  }

  #switchTo(credentials: Credentials | undefined): void {
    this.#timer.reset();

    this.#credentials = credentials;
    this.#token = undefined;
    this.elevated = undefined;
    this.#member = undefined;
    this.#refreshing = undefined;

    this.endReason = undefined;
  }

  /** Revokes this page's session, and the cookie's if another tab has just put a different one there. */
  #revokeCurrent(notify?: boolean): Promise<unknown> {
    const refreshToken = this.#cookie.read();
    const inCookie = refreshToken && refreshToken !== this.#credentials?.refreshToken && { refreshToken };

    return Promise.allSettled(
      [this.#credentials, inCookie].flatMap((ended) => (ended ? this.#revoke(ended, notify) : [])),
    );
  }

  #followCookie(reason?: InvalidGrantReason): void {
    const refreshToken = this.#cookie.read();

    if (refreshToken === this.#seenCookie) {
      return;
    }

    this.#seenCookie = refreshToken;

    if (refreshToken) {
      this.#switchTo({ refreshToken });
      void this.refresh();
    } else {
      this.#end(reason);
    }
  }

  #hear(signal: TabSignal): void {
    this.#followCookie(signal === 'expired' || signal === 'revoked' || signal === 'not_found' ? signal : undefined);

    if (signal === 'member-changed') {
      void this.accountChanged(false);
    }

    // A session that lives in this page alone has no cookie to tell it.
    if (signal === 'signed-out' && this.#credentials && !this.#seenCookie) {
      void this.#revokeCurrent();
      this.#end();
    }
  }

  /** A hidden tab lets its token lapse, so that waking a laptop does not set off a refresh in every tab. */
  #wake(): void {
    this.#followCookie();

    if (!document.hidden) {
      void this.accessToken();
    }
  }

  #writeCookie(refreshToken: string): void {
    storeInCookie(this.#cookie, refreshToken);
    this.#seenCookie = this.#cookie.read();
  }
}
