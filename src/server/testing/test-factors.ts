import { createHash, generateKeyPairSync, randomBytes, sign } from 'node:crypto';
import { isoCBOR } from '@simplewebauthn/server/helpers';
import { URI } from 'otpauth';

export const PAGE = { Origin: 'https://app.example.com' };

/** An authenticator app that has scanned this URI. Each code is from the next period, to which it moves the clock. */
export function authenticatorApp(qrUri, clock) {
  const totp = URI.parse(qrUri);
  const codeAt = (periods) => totp.generate({ timestamp: clock.now() + periods * totp.period * 1000 });

  return {
    codeAt,

    nextCode() {
      clock.advance(totp.period * 1000);

      return codeAt(0);
    },

    wrongCode: () =>
      ['111111', '222222', '333333', '444444', '555555'].find((code) => ![-1, 0, 1, 2].map(codeAt).includes(code)),
  };
}

function succeeded(reply) {
  if (reply.status !== 200) {
    throw new Error(reply.body.message);
  }

  return reply.body;
}

export async function addTotp(device) {
  const options = succeeded(await device.request('POST', '/users/me/totp/init'));
  const app = authenticatorApp(options.qrUri, device.tenant.server.clock);

  succeeded(await device.request('POST', '/users/me/totp/verify', { code: app.nextCode() }));

  return { ...options, ...app };
}

export async function addEmailFactor(device) {
  const options = succeeded(await device.request('POST', '/users/me/factors/email/init'));
  const code = await device.tenant.server.codeFor(device.member.email);

  succeeded(await device.request('POST', '/users/me/factors/email/verify', { code }));

  return options;
}

export async function addPasskey(device, headers = PAGE) {
  const options = succeeded(await device.request('POST', '/users/me/factors/passkey/init', {}, headers));
  const key = new SoftwareKey();
  const credential = key.create(options.publicKey, headers.Origin);

  succeeded(await device.request('POST', '/users/me/factors/passkey/verify', { credential }, headers));

  return { key, backupCodes: options.backupCodes };
}

const sha256 = (data) => createHash('sha256').update(data).digest();

/** A WebAuthn authenticator and the browser around it, for the cases that a real one cannot be made to produce. */
export class SoftwareKey {
  id = randomBytes(16);
  pair = generateKeyPairSync('ec', { namedCurve: 'P-256' });
  counter = 0;

  create({ rp, challenge }, origin) {
    const { x, y } = this.pair.publicKey.export({ format: 'jwk' });
    const coordinate = (text) => new Uint8Array(Buffer.from(text, 'base64url'));
    const publicKey = isoCBOR.encode(
      new Map([
        [1, 2],
        [3, -7],
        [-1, 1],
        [-2, coordinate(x)],
        [-3, coordinate(y)],
      ]),
    );
    const authData = Buffer.concat([
      this.#header(rp.id, 0x45),
      Buffer.alloc(16),
      Buffer.from([0, 16]),
      this.id,
      publicKey,
    ]);
    const attestationObject = isoCBOR.encode(
      new Map([
        ['fmt', 'none'],
        ['attStmt', new Map()],
        ['authData', new Uint8Array(authData)],
      ]),
    );

    return this.#credential({
      clientDataJSON: JSON.stringify({ type: 'webauthn.create', challenge, origin }),
      attestationObject,
    });
  }

  /** The body that answers a reply with a passkey's options. */
  answer(reply, { origin = PAGE.Origin, userVerified = true } = {}) {
    const { rpId, challenge } = reply.body.options.publicKey;
    const clientDataJSON = JSON.stringify({ type: 'webauthn.get', challenge, origin });
    const authenticatorData = this.#header(rpId, userVerified ? 0x05 : 0x01);
    const signature = sign('sha256', Buffer.concat([authenticatorData, sha256(clientDataJSON)]), this.pair.privateKey);

    return { method: 'passkey', credential: this.#credential({ clientDataJSON, authenticatorData, signature }) };
  }

  #header(rpId, flags) {
    return Buffer.concat([sha256(rpId), Buffer.from([flags, 0, 0, 0, this.counter])]);
  }

  #credential(parts) {
    const id = this.id.toString('base64url');
    const response = Object.fromEntries(
      Object.entries(parts).map(([name, value]) => [name, Buffer.from(value).toString('base64url')]),
    );

    return { id, rawId: id, type: 'public-key', response, clientExtensionResults: {} };
  }
}
