import { browserSupportsWebAuthn, startAuthentication, WebAuthnAbortService } from '@simplewebauthn/browser';
import type { FactorOptions } from '../../../contract/browser-factor.js';
import type { MethodInfo } from '../../../contract/factors.js';
import { msg, str } from '../../kit/texts.js';
import { FactorRefusal, isProgrammingError } from '../../kit/thrown.js';

const CANCEL_AGAIN_AFTER = 20;
const MOST_CANCELS = 50;

/** A browser allows one ceremony at a time. This resolves when the last that was called off has ended. */
let callingOff: Promise<void> = Promise.resolve();

export function support({ settings }: MethodInfo): true | string {
  const { hostname } = location;
  const rpId = settings?.rpId;

  if (!browserSupportsWebAuthn()) {
    return msg('This browser does not support passkeys.');
  }

  if (/^[\d.]+$|:/.test(hostname)) {
    return msg(str`Passkeys do not work on an IP address such as ${hostname}. Use localhost, or a domain name.`);
  }

  if (typeof rpId === 'string' && hostname !== rpId && !hostname.endsWith(`.${rpId}`)) {
    return msg(str`Passkeys here belong to ${rpId}, not to ${hostname}. Use a page on ${rpId}.`);
  }

  return true;
}

export function usePasskey(
  { publicKey }: FactorOptions,
  signal: AbortSignal,
  autofill = false,
): Promise<object | undefined> {
  // The library would look for the email field in the document, and cannot see into a shadow root.
  return perform(signal, () =>
    startAuthentication({
      optionsJSON: Object(publicKey),
      useBrowserAutofill: autofill,
      verifyBrowserAutofillInput: false,
    }),
  );
}

/** Gives the answer for the server, or nothing if the prompt was dismissed or called off, which is no error. */
export async function perform(signal: AbortSignal, ceremony: () => Promise<object>): Promise<object | undefined> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  let settle = () => {};
  let tries = 0;

  // The library asks the browser a question before it can be cancelled, so once may be too early.
  function cancel(): void {
    callingOff = tries === 0 ? new Promise((resolve) => (settle = resolve)) : callingOff;
    tries += 1;
    WebAuthnAbortService.cancelCeremony();

    // An extension that ignores the cancelling must not hold up the next ceremony for ever.
    timer = setTimeout(tries < MOST_CANCELS ? cancel : settle, CANCEL_AGAIN_AFTER);
  }

  await callingOff;
  signal.addEventListener('abort', cancel);

  try {
    return signal.aborted ? undefined : { credential: await ceremony() };
  } catch (cause) {
    const name = cause instanceof Error ? cause.name : '';

    if (name === 'NotAllowedError' || name === 'AbortError') {
      return undefined;
    }

    if (isProgrammingError(cause)) {
      throw cause;
    }

    const message =
      name === 'InvalidStateError'
        ? msg('This device has a passkey for your account already.')
        : msg(str`This device could not use a passkey. ${cause instanceof Error ? cause.message : ''}`);

    throw new FactorRefusal(message, { cause });
  } finally {
    signal.removeEventListener('abort', cancel);
    clearTimeout(timer);
    settle();
  }
}
