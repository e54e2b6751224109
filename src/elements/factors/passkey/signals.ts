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

export const onAccount: SignIn['onAccount'] = ({ member, method, enrolments }) => {
  const passkeys = enrolments.map(({ details }) => details);

  // A server of an earlier release gives no ids, and a list without them would remove every passkey.
  if (passkeys.some(({ credentialId }) => typeof credentialId !== 'string')) {
    return;
  }

  const rpIds = [location.hostname, method.settings?.rpId, ...passkeys.map(({ rpId }) => rpId)];

  for (const rpID of new Set(rpIds.filter((id) => typeof id === 'string'))) {
    const allAcceptedCredentialIDs = passkeys.map(({ credentialId }) => String(credentialId));

    signal({ signalName: 'allAcceptedCredentials', rpID, userID: userHandleOf(member), allAcceptedCredentialIDs });
    signalNames(rpID, member);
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
