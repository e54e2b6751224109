import {
  challengeStep,
  forgotPasswordRequest,
  loginRequest,
  setupRequest,
  signupRequest,
  step,
} from '../../../contract/schemas/sign-in.js';
import { visitor } from '../../auth/guards/guards.js';
import { beginFlow, pendingAccount } from '../../auth/sign-in/begin-flow.js';
import type { SignUpProgress } from '../../auth/sign-in/progress.js';
import {
  requireEmailCodesAllowed,
  requireOpenSignup,
  requirePasswordsAllowed,
} from '../../auth/sign-in/tenant-rules.js';
import { recogniseBrowser } from '../../core/credentials/trusted-browsers.js';
import { normaliseEmail } from '../../core/members/email-address.js';
import { checkSetupLink } from '../../core/tenants/setup-link.js';
import { deviceOf } from '../../platform/http/context.js';
import { defineRoute } from '../../platform/http/route.js';
import { hashToken } from '../../platform/vault/tokens.js';
import { remindIfInvited } from './closed-sign-up.js';
import type { SetupProgress } from './flows.js';
import { signInWithPassword } from './password-sign-in.js';

const FLOW_START = { method: 'post', guard: visitor, rateClass: 'signIn' } as const;

export const signInRoutes = [
  defineRoute({
    ...FLOW_START,
    path: '/auth/signup',
    summary: 'Begin creating an account',
    body: signupRequest,
    reply: challengeStep,

    async handle({ services, caller: tenant, body }) {
      if (tenant.settings.signupMode !== 'OPEN') {
        await remindIfInvited(services, tenant, body.email);
      }

      requireOpenSignup(tenant);

      return beginFlow<SignUpProgress>(services, tenant, {
        purpose: 'signup',
        ...(await pendingAccount(services, tenant, body)),
      });
    },
  }),

  defineRoute({
    ...FLOW_START,
    path: '/auth/login',
    summary: 'Sign in with a password, or without one begin signing in by mailed code',
    body: loginRequest,
    reply: step,

    async handle({ services, context, caller: tenant, body }) {
      const { password, dpopJkt } = body;
      const email = normaliseEmail(body.email);
      const trustedBrowserId = await recogniseBrowser(services, context, tenant, { ...body, email });
      const identity = { email, dpopJkt, trustedBrowserId, notify: body.webhookNotification };

      if (password === undefined) {
        requireEmailCodesAllowed(tenant);

        return beginFlow(services, tenant, { purpose: 'login', ...identity });
      }

      requirePasswordsAllowed(tenant);

      return signInWithPassword(services, tenant, identity, password, deviceOf(context));
    },
  }),

  defineRoute({
    ...FLOW_START,
    path: '/auth/forgot-password',
    summary: 'Begin resetting a password',
    body: forgotPasswordRequest,
    reply: challengeStep,

    handle({ services, caller: tenant, body }) {
      requirePasswordsAllowed(tenant);

      return beginFlow(services, tenant, {
        purpose: 'reset',
        email: body.email,
        dpopJkt: body.dpopJkt,
        notify: body.webhookNotification,
      });
    },
  }),

  defineRoute({
    ...FLOW_START,
    path: '/auth/setup',
    summary: "Begin creating the tenant's first admin, with the secret of the set-up link",
    body: setupRequest,
    reply: challengeStep,

    async handle({ services, caller: tenant, body }) {
      const setupLinkHash = hashToken(body.token);

      await checkSetupLink(services, tenant.id, setupLinkHash);

      return beginFlow<SetupProgress>(services, tenant, {
        purpose: 'setup',
        setupLinkHash,
        ...(await pendingAccount(services, tenant, body)),
      });
    },
  }),
];
