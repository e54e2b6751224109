import { html } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import { succeed, type Failure } from '../../client/reply.js';
import type { ChallengeStep } from '../../contract/sign-in.js';
import { button } from '../kit/button.js';
import { PARTS } from '../kit/controls-element.js';
import { notice } from '../kit/notice.js';
import { msg } from '../kit/texts.js';
import { CANCELLED } from './verification.js';
import type { LayoutState, VerifyLayout } from './verify-layout.js';
import { renderStatus } from './verify-panel.js';

/** The form of a host's own layout: the chosen method and the way to another, or else how things stand. */
export function layoutForm({ layout, step, methods }: LayoutState, takesFocus: boolean): unknown {
  const { owner, verification } = layout;

  if (!step) {
    return verification.status === 'verified'
      ? notice('success', msg('Verified.'))
      : renderStatus({ client: owner.client, verification, start: () => owner.verify() });
  }

  const another = button({ kind: 'link', label: msg('Use another method'), onClick: () => layout.showList() });

  return [
    keyed(step, challenge(layout, step, takesFocus || layout.hasChosen)),
    methods.length > step.methods.length ? html`<p class="line">${another}</p>` : undefined,
  ];
}

function challenge(layout: VerifyLayout, step: ChallengeStep, takesFocus: boolean): unknown {
  const { owner, verification } = layout;

  const settle = (event: CustomEvent<{ sid?: string } | null>) => {
    event.stopPropagation();
    verification.finish(event.detail?.sid ? succeed(event.detail.sid) : CANCELLED);
  };

  // A host hears errors from `<ailita-verify>`, which reports an ending itself.
  const passOn = (event: CustomEvent) => {
    event.stopPropagation();

    if (verification.isUnderWay) {
      owner.fire(event.type, event.detail);
    }
  };

  return html`
    <ailita-challenge
      bare
      embedded
      class=${step.type === 'ENROLL' ? '' : 'headless'}
      exportparts=${PARTS}
      .step=${step}
      .driver=${layout.driverFor(step)}
      .email=${owner.client.session.state.member?.email ?? ''}
      .unattended=${!takesFocus}
      .onEnding=${(failure: Failure) => verification.finish(failure)}
      @ailita-error=${passOn}
      @ailita-success=${settle}
      @ailita-cancel=${settle}
    ></ailita-challenge>
  `;
}
