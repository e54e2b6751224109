import { html } from 'lit';
import { button } from '../../kit/button.js';
import type { Screen } from '../../kit/card-element.js';
import { emailField, emailProblem, viewLink, type ScreenContext } from './screen-context.js';
import { msg } from '../../kit/texts.js';

export function forgotPasswordScreen(context: ScreenContext): Screen {
  const { action, value, begin } = context;

  function submit() {
    const email = value('email');

    return action.check({ email: emailProblem(email) }) && begin('reset', (auth) => auth.forgotPassword({ email }));
  }

  return {
    title: msg('Reset your password'),
    subtitle: msg('If you have an account, we will email you a code.'),
    body: action.form(
      submit,
      html`${emailField(context)} ${button({ label: msg('Send code'), busy: action.busy === 'reset' })}`,
    ),
    footer: viewLink(context, msg('Remember it?'), msg('Sign in'), 'login'),
  };
}
