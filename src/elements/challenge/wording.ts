import { html } from 'lit';
import type { Client } from '../../client/client.js';
import type { MethodInfo } from '../../contract/factors.js';
import type { ChallengeStep } from '../../contract/sign-in.js';
import type { Screen } from '../kit/card-element.js';
import { translate } from '../kit/translate.js';
import { msg, str } from '../kit/texts.js';
import { richMsg } from '../kit/rich-text.js';

type Heading = Pick<Screen, 'title' | 'subtitle'>;

/** The heading of the screen that asks for a method. */
export function headingFor(client: Client, { type }: ChallengeStep, method: MethodInfo, email: string): Heading {
  const sentTo = (recipient: string) =>
    richMsg(str`Enter the code that we sent to ${html`<strong dir="ltr">${recipient}</strong>`}`);
  const instruction =
    method.sends && method.recipient ? sentTo(method.recipient) : translate(client, method.instruction);

  switch (type) {
    case 'EMAIL':
      if (method.recipient) {
        const recipient = html`<strong dir="ltr">${method.recipient}</strong>`;

        return {
          title: msg('Check your email'),
          subtitle: richMsg(str`Your address changed recently, so we sent the code to the earlier one: ${recipient}`),
        };
      }

      return {
        title: msg('Check your email'),
        subtitle: email ? sentTo(email) : msg('Enter the code that we sent to your address.'),
      };

    case 'PASSWORD':
      return method.prompt === 'password'
        ? { title: msg('Enter your password'), subtitle: msg('Confirm that it is you to continue.') }
        : { title: msg('Choose a new password'), subtitle: msg('Your other devices will be signed out.') };

    case 'MFA':
      return { title: msg('Confirm that it is you'), subtitle: instruction };

    case 'ENROLL':
      return {
        title: translate(client, method.label),
        subtitle:
          method.sends && method.recipient
            ? instruction
            : translate(client, method.setupInstruction ?? method.description),
      };
  }
}

export function chooserHeading({ type }: ChallengeStep): Heading {
  return type === 'ENROLL'
    ? { title: msg('Secure your account'), subtitle: msg('This needs a second step. Choose one to set up.') }
    : { title: msg('Use another method'), subtitle: msg('Choose how to confirm that it is you.') };
}
