import { html, type TemplateResult } from 'lit';
import type { ApiResponse } from '../../../contract/api-response.js';
import type { AuthApi } from '../../../contract/browser.js';
import type { SignupRequest, Step } from '../../../contract/sign-in.js';
import { button } from '../../kit/button.js';
import type { Screen } from '../../kit/card-element.js';
import { field } from '../../kit/field.js';
import { newPasswordProblem } from '../../kit/password-field.js';
import { typedName } from '../../kit/typed-name.js';
import { emailField, emailProblem, viewLink, type ScreenContext } from './screen-context.js';
import { msg, str } from '../../kit/texts.js';

export function signUpScreen(context: ScreenContext): Screen {
  return {
    title: msg('Create your account'),
    subtitle: msg(str`Get started with ${context.tenant.name}.`),
    body: accountForm(context, (auth, request) => auth.signup(request)),
    footer: viewLink(context, msg('Already have an account?'), msg('Sign in'), 'login'),
  };
}

export function adminSetupScreen(context: ScreenContext, token: string): Screen {
  return {
    title: msg(str`Set up ${context.tenant.name}`),
    subtitle: msg('Create the first admin account.'),
    body: accountForm(context, (auth, request) => auth.setup({ ...request, token })),
  };
}

export function invitationScreen(context: ScreenContext, token: string): Screen {
  const email = field({
    name: 'email',
    type: 'email',
    label: msg('Email'),
    autocomplete: 'username',
    value: context.email,
    readOnly: true,
  });

  return {
    title: msg(str`Join ${context.tenant.name}`),
    subtitle: msg('You have been invited. Create your account.'),
    body: accountForm(context, (auth, request) => auth.acceptInvitation({ ...request, token }), email),
  };
}

function accountForm(
  context: ScreenContext,
  send: (auth: AuthApi, request: SignupRequest) => Promise<ApiResponse<Step>>,
  email = emailField(context),
): TemplateResult {
  const { tenant, action, value } = context;
  const errors = action.fieldErrors;
  const takesPassword = tenant.loginMode !== 'OTP_EMAIL';

  function submit() {
    const request = {
      firstName: typedName(value('firstName')),
      lastName: typedName(value('lastName')),
      email: value('email'),
      password: takesPassword ? value('password') : undefined,
    };

    // Many people have one name only, so the last may stay empty.
    const problems = {
      firstName: request.firstName.trim() ? undefined : msg('Enter your name.'),
      email: emailProblem(request.email),
      password: request.password === undefined ? undefined : newPasswordProblem(request.password),
    };

    return action.check(problems) && context.begin('create', (auth) => send(auth, request));
  }

  return action.form(
    submit,
    html`
      <div class="pair">
        ${field({ name: 'firstName', label: msg('First name'), autocomplete: 'given-name', error: errors.firstName })}
        ${field({
          name: 'lastName',
          label: msg('Last name'),
          autocomplete: 'family-name',
          required: false,
          error: errors.lastName,
        })}
      </div>
      ${email} ${takesPassword ? context.password.new({ label: msg('Password'), error: errors.password }) : undefined}
      ${button({ label: msg('Create account'), busy: action.busy === 'create' })}
    `,
  );
}
