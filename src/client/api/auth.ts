import type { AuthApi } from '../../contract/browser.js';
import type { CompletedStep, LoginRequest, SendChallengeRequest, Step } from '../../contract/sign-in.js';
import { requireText } from '../arguments.js';
import { reportBug } from '../bugs.js';
import type { Client } from '../client.js';
import { publish } from '../publish.js';
import { succeed, type Reply } from '../reply.js';
import type { DeviceKey } from '../session/device-key.js';
import { signProof, thumbprint } from '../session/dpop.js';
import type { SessionStage } from '../session/stage.js';
import { storedTrust } from '../session/trust-store.js';
import { canWork } from '../site.js';
import { send, type RequestOptions } from '../transport.js';
import { pathPart } from './path-part.js';

export function createAuthApi(client: Client, { session, keys }: SessionStage): AuthApi {
  const { site } = client;

  /** The key that the latest flow began with, which its session will be bound to. */
  let flowKey: DeviceKey | undefined;

  async function beginSession(step: CompletedStep): Promise<void> {
    const issuedAt = Date.now();

    await client.beforeSession?.();

    const expiresIn = Number(step.expiresIn) - Math.floor((Date.now() - issuedAt) / 1000);

    await session.begin({ ...step, expiresIn }, flowKey ?? (await keys.ensure()));
  }

  async function advance(path: string, options: RequestOptions): Promise<Reply<Step>> {
    const reply = await send<Step>(client, path, options);
    const step = reply.success && reply.payload.status === 'COMPLETED' ? reply.payload : undefined;

    // The server has accepted the arguments, so whatever is thrown from here on is a bug.
    return step
      ? complete(step).then(
          () => reply,
          (error) => reportBug(client.bus, error),
        )
      : reply;
  }

  async function complete(step: CompletedStep): Promise<void> {
    if (step.trust && step.member) {
      await storedTrust(site.slug, step.member.email, step.trust);
    }

    if (step.refreshToken) {
      client.beginning = beginSession(step);
      await client.beginning;
    } else {
      await session.accountChanged();
    }
  }

  async function begin(
    flow: string,
    request: object,
    extra?: (key: DeviceKey) => Promise<RequestOptions>,
  ): Promise<Reply<Step>> {
    const tenant = client.tenant ? succeed(client.tenant) : await client.discover();

    if (!tenant.success) {
      return tenant;
    }

    flowKey = await keys.ensure();

    const options = await extra?.(flowKey);

    return advance(`/auth/${flow}`, {
      ...options,
      body: { webhookNotification: client.notifiesOfSignIn, ...request, dpopJkt: await thumbprint(flowKey) },
      headers: { ...options?.headers, 'X-App-ID': tenant.payload.app, 'X-Mid-Key': tenant.payload.publicApiKey },
    });
  }

  /** A trusted browser adds its token and a proof. If its nonce is out of date, it is told the next and tries once more. */
  async function login(request: LoginRequest): Promise<Reply<Step>> {
    const trust = canWork(site) ? await storedTrust(site.slug, requireText(request?.email, 'email')) : undefined;

    if (!trust) {
      return begin('login', request);
    }

    const tryOnce = () =>
      begin('login', { ...request, trustToken: trust.token }, async (key) => ({
        headers: { DPoP: await signProof(key, `${site.baseUrl}/auth/login`, trust.nonce) },
        onNonce: (nonce) => void storedTrust(site.slug, request.email, Object.assign(trust, { nonce })),
      }));

    const reply = await tryOnce();

    return !reply.success && reply.error === 'use_dpop_nonce' ? tryOnce() : reply;
  }

  const answer = (action: string) =>
    publish(client, (request: SendChallengeRequest) => {
      const { challengeId, ...body } = { ...request };

      return advance(`/challenges/${pathPart(challengeId)}/${action}`, { body });
    });

  return {
    login: publish(client, login),
    loginWith: publish(client, (method: string) => begin(pathPart(method), {})),
    reverify: publish(client, (request?: object) =>
      client.sendAsMember<Step>('/auth/step-up', { body: { ...request } }),
    ),
    signup: publish(client, (request: object) => begin('signup', request)),
    forgotPassword: publish(client, (request: object) => begin('forgot-password', request)),
    setup: publish(client, (request: object) => begin('setup', request)),
    acceptInvitation: publish(client, (request: object) => begin('accept-invitation', request)),
    sendChallenge: answer('send'),
    verifyChallenge: answer('verify'),
  };
}
