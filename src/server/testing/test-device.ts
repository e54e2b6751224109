import { randomUUID } from 'node:crypto';
import { calculateJwkThumbprint, exportJWK, generateKeyPair, SignJWT } from 'jose';

/** A browser as the server sees it: a key, a refresh token and a nonce. It shares no code with the real client. */
export class TestDevice {
  static async create(tenant) {
    const { privateKey, publicKey } = await generateKeyPair('ES256');
    const jwk = await exportJWK(publicKey);

    return Object.assign(new TestDevice(), { tenant, privateKey, jwk, dpopJkt: await calculateJwkThumbprint(jwk) });
  }

  async signIn(email, password, headers = {}) {
    return this.adopt(await this.tenant.post('/auth/login', { email, password, dpopJkt: this.dpopJkt }, headers));
  }

  /** Keeps what a completed step gave. */
  adopt(reply) {
    const { accessToken, refreshToken, dpopNonce, member } = reply.body;

    Object.assign(this, { token: accessToken, refreshToken, nonce: dpopNonce, member });

    return reply;
  }

  request(method, path, body = undefined, headers = {}) {
    return this.tenant.server.request(method, path, { body, headers, token: this.token });
  }

  /** The same, but it meets a step-up that needs no prompt. */
  async administer(method, path, body = undefined) {
    const reply = await this.request(method, path, body);
    const { error, resource, action } = reply.body;
    const stepUp =
      error === 'insufficient_user_authentication' &&
      (await this.request('POST', '/auth/step-up', { resource, action }));

    return stepUp?.body?.sid ? this.request(method, path, body, { 'X-Step-Up-Sid': stepUp.body.sid }) : reply;
  }

  proof(claims = {}, header = {}) {
    const htu = `${this.tenant.server.url}/api/v1/auth/token`;
    const iat = Math.floor(Date.now() / 1000);

    return new SignJWT({ jti: randomUUID(), htm: 'POST', htu, iat, nonce: this.nonce, ...claims })
      .setProtectedHeader({ alg: 'ES256', typ: 'dpop+jwt', jwk: this.jwk, ...header })
      .sign(this.privateKey);
  }

  /** One request to the token endpoint. It keeps the nonce and the token that come back. */
  async refresh({ proof = undefined, refreshToken = this.refreshToken, headers = {} } = {}) {
    const reply = await this.tenant.server.request('POST', '/auth/token', {
      body: new URLSearchParams({ grant_type: 'refresh_token', refresh_token: refreshToken }),
      headers: { DPoP: proof ?? (await this.proof()), ...headers },
    });

    this.nonce = reply.headers.get('DPoP-Nonce') ?? this.nonce;
    this.token = reply.body.access_token ?? this.token;

    return reply;
  }
}
