import type { LoginView } from '../../contract/browser.js';
import { wrapSignIn, type FlowResult } from './wrap-sign-in.js';

interface FormOptions {
  /** The email address to fill in. */
  email?: string;
  /** Leaves out the card around the form. */
  bare?: boolean;
}

interface LoginOptions extends FormOptions {
  /** The first screen. Default: `login`. */
  view?: LoginView;
}

interface AdminSetupOptions extends FormOptions {
  /** The secret from the set-up link. */
  token: string;
}

const attributes = { email: 'email', bare: 'bare' };
const defaults = { email: '' };

const memberId = ({ member }: FlowResult) => member?.id ?? '';

/** Signs a member in, and leads to sign-up and password reset. `onSuccess` gets the member's id. */
export const LoginForm = wrapSignIn<string, LoginOptions>(
  { name: 'LoginForm', tag: 'ailita-login', group: 'login', defaults, attributes: { ...attributes, view: 'view' } },
  memberId,
);

/** The login form, starting at sign-up. `onSuccess` gets the member's id. */
export const SignupForm = wrapSignIn<string, FormOptions>(
  { name: 'SignupForm', tag: 'ailita-signup', group: 'login', defaults, attributes },
  memberId,
);

/** The login form, starting at password reset. `onSuccess` gets the member's id. */
export const ForgotPasswordForm = wrapSignIn<string, FormOptions>(
  { name: 'ForgotPasswordForm', tag: 'ailita-forgot-password', group: 'login', defaults, attributes },
  memberId,
);

/** Creates the tenant's first admin. `onSuccess` gets their id. */
export const AdminSetup = wrapSignIn<string, AdminSetupOptions>(
  { name: 'AdminSetup', tag: 'ailita-admin-setup', group: 'login', defaults, attributes, properties: ['token'] },
  memberId,
);
