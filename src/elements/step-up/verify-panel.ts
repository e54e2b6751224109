import { html, type TemplateResult } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import type { Client } from '../../client/client.js';
import { succeed, type Failure } from '../../client/reply.js';
import type { ChallengeStep } from '../../contract/sign-in.js';
import { button } from '../kit/button.js';
import { PARTS } from '../kit/controls-element.js';
import { errorText } from '../kit/error-text.js';
import { notice } from '../kit/notice.js';
import { CANCELLED, type Verification } from './verification.js';
import { direction, language, msg } from '../kit/texts.js';

interface Panel {
  client: Client;
  verification: Verification;
  /** Whether the person asked for this verification, so that it may take the focus. */
  isAttended: boolean;
  start(): unknown;
}

/** What `<ailita-verify>` shows in place of its content. Only its own parts get its language: the slots keep the host's. */
export function verifyPanel(panel: Panel): TemplateResult {
  const { verification } = panel;
  const canGoBack = verification.isAsking && verification.status !== 'success';
  const back = button({ kind: 'link', label: msg('Back'), onClick: () => verification.finish(CANCELLED) });

  return html`
    <div class="panel" part="card">
      ${canGoBack ? html`<div class="back" part="back" lang=${language()} dir=${direction()}>${back}</div>` : undefined}
      <div class="heading">
        <slot name="image" part="image"></slot>
        <slot name="title" part="title" class="title"
          ><span lang=${language()} dir=${direction()}>${msg('Confirm that it is you')}</span></slot
        >
        <div class="muted" part="description"><slot name="description"></slot></div>
      </div>
      ${verification.step ? challenge(panel, verification.step) : html`<div class="stack" lang=${language()} dir=${direction()}>${renderStatus(panel)}</div>`}
      <slot name="footer" part="footer"></slot>
    </div>
  `;
}

function challenge({ client, verification, isAttended }: Panel, step: ChallengeStep): unknown {
  const settle = (event: CustomEvent<{ sid?: string } | null>) => {
    event.stopPropagation();
    verification.finish(event.detail?.sid ? succeed(event.detail.sid) : CANCELLED);
  };

  // The element reports an ending itself, once.
  const reportOnce = (event: Event) => verification.isUnderWay || event.stopPropagation();

  const element = html`
    <ailita-challenge
      bare
      embedded
      exportparts=${PARTS}
      .step=${step}
      .email=${client.session.state.member?.email ?? ''}
      .unattended=${!isAttended}
      .onEnding=${(failure: Failure) => verification.finish(failure)}
      @ailita-error=${reportOnce}
      @ailita-success=${settle}
      @ailita-cancel=${settle}
    ></ailita-challenge>
  `;

  return keyed(step, element);
}

export function renderStatus({ client, verification: { status, failure }, start }: Omit<Panel, 'isAttended'>): unknown {
  const { member, status: authStatus } = client.session.state;

  if (status === 'success') {
    return notice('success', msg('Verified.'));
  }

  if (status === 'waiting' || status === 'loading' || authStatus === 'unreachable') {
    const text = status === 'waiting' ? msg('Waiting for the verification…') : msg('Loading…');

    return html`<p class="line" role="status"><span class="spinner"></span>${text}</p>`;
  }

  const again = button({ label: member ? msg('Verify') : msg('Sign in'), onClick: start });

  return [failure && notice('problem', errorText(failure)), failure?.error === 'forbidden' ? undefined : again];
}
