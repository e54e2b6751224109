import { bufferToBase64URLString, sendSignal } from '@simplewebauthn/browser';
import type { BrowserFactor } from '../../../contract/browser-factor.js';
import type { Member } from '../../../contract/member.js';

// WebAuthn's signals keep a device's list of passkeys in step with the account. They are hints: a browser may lack them,
// or refuse one for another domain, and nothing depends on them.

type SignIn = Required<Required<BrowserFactor>['signIn']>;

export const onReply: SignIn['onReply'] = ({ success, reason, payload }, { options, answer }) => {
  const rpID = Object(options.publicKey).rpId;
  const { member } = Object(payload);

  if (reason === 'credential_removed') {
    signal({ signalName: 'unknownCredential', rpID, credentialID: Object(answer).credential.id });
  } else if (success && member) {
    signalNames(rpID, member);
  }
};

export const onRenamed: SignIn['onRenamed'] = (member, { settings }) => {
  for (const rpID of new Set([location.hostname, settings?.rpId ?? location.hostname])) {
    signalNames(String(rpID), member);
  }
};

/** It names the one that is gone. A list of those that remain could be older than a passkey that is just being made. */
export const onRemoved: SignIn['onRemoved'] = ({ details: { rpId, credentialId } }) => {
  if (typeof rpId === 'string' && typeof credentialId === 'string') {
    signal({ signalName: 'unknownCredential', rpID: rpId, credentialID: credentialId });
  }
};

function signalNames(rpID: string, member: Member): void {
  const names = { userName: member.email, userDisplayName: member.name };

  signal({ signalName: 'currentUserDetails', rpID, userID: userHandleOf(member), ...names });
}

function userHandleOf({ id }: Member): string {
  return bufferToBase64URLString(new TextEncoder().encode(id).buffer);
}

function signal(options: Parameters<typeof sendSignal>[0]): void {
  sendSignal(options).catch(() => undefined);
}
