import type { AuthenticationResponseJSON, RegistrationResponseJSON } from '@simplewebauthn/server';
import { z } from 'zod';
import type { Factor, FactorInput, Preparation } from '../../auth/factors/factor.js';
import { chooseRpId, pageAt } from './relying-party.js';

const settingsSchema = z.object({
  /** A parent domain, so that one passkey serves all its subdomains. Null for each page's own host. */
  rpId: z
    .string()
    .toLowerCase()
    .regex(/^(localhost|([a-z\d-]+\.)+[a-z][a-z\d-]+)$/, 'must be a domain such as example.com, with no scheme or port')
    .nullable(),
});

type Settings = z.output<typeof settingsSchema>;

interface Passkey {
  credentialId: string;
  publicKey: string;
  /** Kept with the passkey, which goes on working where it was made if the tenant's setting changes. */
  rpId: string;
  transports: string[];
  synced: boolean;
}

interface Ceremony {
  challenge: string;
  rpId: string;
  origin: string;
}

const TIMEOUT = 300_000;
const WRONG = { status: 'wrong' } as const;

/** Loaded on first use: it takes longer to load than the rest of the server. */
const webAuthn = () => import('@simplewebauthn/server');

/** The library checks the rest, and throws at whatever is malformed. */
const credentialId = z.object({ id: z.string().regex(/^[\w-]{1,1400}$/) });

/** A passkey is made with its member's id as the user handle. */
const userHandle = z
  .object({ response: z.object({ userHandle: z.string().max(100) }) })
  .transform(({ response }) => Buffer.from(response.userHandle, 'base64url').toString())
  .pipe(z.string().regex(/^[\w-]+$/));

export const passkeyFactor: Factor<Settings, Passkey, Ceremony> = {
  id: 'passkey',
  label: 'Passkey',
  description: 'Use your fingerprint, face or a security key.',
  instruction: 'Confirm with your fingerprint, face, screen lock or security key.',
  kind: 'primary',
  prompt: 'browser',
  multiple: true,
  phishingResistant: true,
  offerAfterSignIn: true,

  settings: {
    defaults: { rpId: null },
    parse: (settings) => settingsSchema.parse(settings),
    publish: ({ rpId }) => ({ rpId }),
    fields: {
      rpId: {
        label: 'Parent domain',
        type: 'optional-text',
        hint: "Lets one passkey serve all its subdomains. Empty for each page's own host.",
      },
    },
  },

  describeEnrolment: ({ data: { rpId, synced, credentialId: id } }) => ({ rpId, synced, credentialId: id }),

  signIn: {
    label: 'Sign in with a passkey',

    prepare({ origin, settings }) {
      const page = pageAt(origin);

      return requestAssertion(page.origin, chooseRpId(page, [settings.rpId ?? page.hostname]));
    },

    identify: (input) => credentialId.safeParse(input.credential).data?.id,
    claimedMember: (input) => userHandle.safeParse(input.credential).data,
  },

  async startEnrolment({ tenant, member, enrolments, origin, settings }) {
    const page = pageAt(origin);
    const rpId = chooseRpId(page, [settings.rpId ?? page.hostname]);

    const publicKey = await (
      await webAuthn()
    ).generateRegistrationOptions({
      rpName: tenant.name,
      rpID: rpId,
      userID: new TextEncoder().encode(member.id),
      userName: member.email,
      userDisplayName: member.name,
      timeout: TIMEOUT,
      excludeCredentials: enrolments.map(({ data }) => ({ id: data.credentialId })),
      authenticatorSelection: { residentKey: 'preferred', userVerification: 'preferred' },
    });

    return { state: { challenge: publicKey.challenge, rpId, origin: page.origin }, options: { publicKey } };
  },

  async finishEnrolment({ state, input }) {
    const result = await (
      await webAuthn()
    )
      .verifyRegistrationResponse({ response: responseIn<RegistrationResponseJSON>(input), ...expectationsOf(state) })
      .catch(() => undefined);

    if (!result?.verified || !credentialId.safeParse(result.registrationInfo.credential).success) {
      return WRONG;
    }

    const { credential, credentialBackedUp } = result.registrationInfo;

    const data = {
      credentialId: credential.id,
      publicKey: Buffer.from(credential.publicKey).toString('base64url'),
      rpId: state.rpId,
      transports: z.array(z.string().max(30)).max(10).catch([]).parse(credential.transports),
      synced: credentialBackedUp,
    };

    return { status: 'enrolled', data, externalId: credential.id, counter: credential.counter };
  },

  prepare({ enrolments, origin, settings }) {
    const page = pageAt(origin);
    const passkeys = enrolments.map(({ data }) => data);

    // One prompt can ask for one id only. The tenant's present one goes first.
    const rpIds = passkeys
      .map(({ rpId }) => rpId)
      .sort((first, second) => Number(second === settings.rpId) - Number(first === settings.rpId));
    const rpId = chooseRpId(page, rpIds);

    return requestAssertion(
      page.origin,
      rpId,
      passkeys.filter((passkey) => passkey.rpId === rpId),
    );
  },

  async verify({ enrolments, state, input }) {
    const id = credentialId.safeParse(input.credential).data?.id;
    const enrolment = enrolments.find(({ data }) => data.credentialId === id && data.rpId === state?.rpId);

    if (!enrolment || !state) {
      return WRONG;
    }

    const { data, counter } = enrolment;
    const credential = {
      id: data.credentialId,
      publicKey: new Uint8Array(Buffer.from(data.publicKey, 'base64url')),
      counter,
    };

    const result = await (
      await webAuthn()
    )
      .verifyAuthenticationResponse({
        response: responseIn<AuthenticationResponseJSON>(input),
        credential,
        ...expectationsOf(state),
      })
      .catch(() => undefined);

    if (!result?.verified) {
      return WRONG;
    }

    // Synced passkeys keep no counter, and always say 0.
    const { newCounter, userVerified } = result.authenticationInfo;

    return { status: 'verified', enrolmentId: enrolment.id, counter: newCounter || undefined, userVerified };
  },
};

/** With no list of passkeys it is a sign-in by passkey alone, which needs the device to verify its user. */
async function requestAssertion(origin: string, rpId: string, allowed?: Passkey[]): Promise<Preparation<Ceremony>> {
  const publicKey = await (
    await webAuthn()
  ).generateAuthenticationOptions({
    rpID: rpId,
    timeout: TIMEOUT,
    userVerification: allowed ? 'preferred' : 'required',
    allowCredentials: allowed?.map(({ credentialId: id, transports }) => ({ id, transports })),
  });

  return { state: { challenge: publicKey.challenge, rpId, origin }, options: { publicKey } };
}

/** Whether user verification is needed is the engine's to decide, from the verdict. */
function expectationsOf({ challenge, origin, rpId }: Ceremony) {
  return { expectedChallenge: challenge, expectedOrigin: origin, expectedRPID: rpId, requireUserVerification: false };
}

function responseIn<Response>(input: FactorInput): Response {
  return Object(input.credential);
}
