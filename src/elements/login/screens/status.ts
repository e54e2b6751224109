import { html } from 'lit';
import type { Failure } from '../../../client/reply.js';
import { button } from '../../kit/button.js';
import type { Screen } from '../../kit/card-element.js';
import { notice } from '../../kit/notice.js';
import { reasonText } from '../../kit/reason-texts.js';
import { msg } from '../../kit/texts.js';

export function loadingScreen(): Screen {
  return {
    title: msg('Loading…'),
    body: html`<div class="loading"><span class="spinner"></span></div>`,
  };
}

/** Says which fault it is in the title, and how to fix it in the error's own message. */
export function unavailableScreen(failure: Failure, baseUrl: string, retry: () => void, busy: boolean): Screen {
  const titles: Record<string, string> = {
    unknown_tenant: msg('Unknown site'),
    origin_not_allowed: msg('This origin is not allowed'),
    insecure_context: msg('This page is not secure'),
    file_url: msg('This page needs a web server'),
    network: msg('Cannot reach the server'),
  };

  return {
    title: titles[failure.error] ?? msg('Sign-in is unavailable'),
    body: html`
      <div class="stack">
        ${notice('problem', reasonText({ values: [baseUrl], ...failure }))}
        ${button({ label: msg('Try again'), onClick: retry, busy })}
      </div>
    `,
  };
}

export function signedInScreen(email: string): Screen {
  return { title: msg('You are signed in'), body: notice('success', email) };
}
