import { isOfferable } from '../../factors/browser-factors.js';
import { translate } from '../../kit/translate.js';
import { html } from 'lit';
import { button } from '../../kit/button.js';
import type { Screen } from '../../kit/card-element.js';
import { KEY, ENVELOPE } from '../../kit/icons.js';
import { emailField, emailProblem, viewLink, type ScreenContext } from './screen-context.js';
import { msg, str } from '../../kit/texts.js';

export function signInScreen(context: ScreenContext): Screen {
  const { tenant, action, value, begin, factorSignIn } = context;
  const takesPassword = tenant.loginMode !== 'OTP_EMAIL';
  const takesCode = tenant.loginMode !== 'PASSWORD';

  function sendCode() {
    const email = value('email');

    return action.check({ email: emailProblem(email) }) && begin('code', (auth) => auth.login({ email }));
  }

  function sendPassword() {
    const request = { email: value('email'), password: value('password') };
    const missing = takesCode ? msg('Enter your password, or ask for a code below.') : msg('Enter your password.');
    const problems = { email: emailProblem(request.email), password: request.password ? undefined : missing };

    return action.check(problems) && begin('password', (auth) => auth.login(request));
  }

  const forgotLink = button({
    kind: 'link',
    label: msg('Forgot password?'),
    onClick: () => context.goTo('forgot-password'),
  });
  const codeButton = { label: msg('Email me a code'), busy: action.busy === 'code' };

  const withPassword = () => html`
    ${context.password.current({ label: msg('Password'), error: action.fieldErrors.password, aside: forgotLink })}
    ${button({ label: msg('Sign in'), busy: action.busy === 'password' })}
  `;

  const methods = tenant.signInMethods.filter((method) => isOfferable(context.client, method));

  const otherWays = methods.map((method) =>
    button({
      kind: 'secondary',
      label: translate(context.client, method.label),
      icon: KEY,
      busy: action.busy === method.id,
      onClick: () => factorSignIn.prompt(method),
    }),
  );

  if (takesPassword && takesCode) {
    otherWays.push(button({ ...codeButton, kind: 'secondary', icon: ENVELOPE, onClick: sendCode }));
  }

  const offerAutofill = () => methods[0] && factorSignIn.offerInAutofill(methods[0]);

  return {
    title: msg(str`Sign in to ${tenant.name}`),
    subtitle: msg('Welcome back. Please sign in to continue.'),
    body: action.form(
      takesPassword ? sendPassword : sendCode,
      html`
        ${emailField(context, 'username webauthn', offerAutofill)}
        ${takesPassword ? withPassword() : button(codeButton)}
        ${
          otherWays.length > 0
            ? html`<div class="other-ways">
                <p class="or">${msg('or')}</p>
                ${otherWays}
              </div>`
            : undefined
        }
      `,
    ),
    footer:
      tenant.signupMode === 'OPEN' ? viewLink(context, msg('No account yet?'), msg('Sign up'), 'signup') : undefined,
  };
}
