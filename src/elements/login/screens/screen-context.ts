import type { Client } from '../../../client/client.js';
import type { FactorSignIn } from '../factor-sign-in.js';
import { html, type TemplateResult } from 'lit';
import type { ApiResponse } from '../../../contract/api-response.js';
import type { AuthApi, LoginView } from '../../../contract/browser.js';
import type { Step } from '../../../contract/sign-in.js';
import type { Discovery } from '../../../contract/tenant.js';
import type { Action, FormValues } from '../../kit/action.js';
import { button } from '../../kit/button.js';
import { field } from '../../kit/field.js';
import type { PasswordField } from '../../kit/password-field.js';
import { msg } from '../../kit/texts.js';

/** What the login element gives each of its first screens. */
export interface ScreenContext {
  tenant: Discovery;
  client: Client;
  action: Action;
  factorSignIn: FactorSignIn;
  password: PasswordField;
  /** The email address to start with. */
  email: string;
  /** What the inputs hold now. */
  value: FormValues;
  goTo(view: LoginView): void;
  /** Makes the call that begins a flow, and shows the step that follows. */
  begin(name: string, call: (auth: AuthApi) => Promise<ApiResponse<Step>>): Promise<void>;
}

export function emailField(
  { email, action }: ScreenContext,
  autocomplete = 'username',
  onFocus?: () => void,
): TemplateResult {
  return field({
    name: 'email',
    type: 'email',
    label: msg('Email'),
    autocomplete,
    value: email,
    onFocus,
    error: action.fieldErrors.email,
  });
}

/** The server judges an email address. This only spares a request for an empty field. */
export function emailProblem(email: string): string | undefined {
  return email.trim() ? undefined : msg('Enter your email address.');
}

export function viewLink({ goTo }: ScreenContext, question: string, label: string, view: LoginView): TemplateResult {
  return html`${question} ${button({ kind: 'link', label, onClick: () => goTo(view) })}`;
}
