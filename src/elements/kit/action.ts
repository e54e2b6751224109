import { html, type TemplateResult } from 'lit';
import type { AilitaElement } from './ailita-element.js';
import { button } from './button.js';
import { Countdown } from './countdown.js';
import { errorText, fieldErrorsOf, type Problem } from './error-text.js';
import { notice } from './notice.js';
import { msg, str } from './texts.js';
import { failureOf } from './thrown.js';

/** What a call gives. Nothing means that the person backed out, which is no error. */
export type Outcome<Payload> = (Problem & { payload?: Payload }) | undefined;

/** The value of each of a form's inputs, by its name. */
export type FormValues = (name: string) => string;

/** Read at the moment of asking: password managers fill inputs without an event. */
export function valuesOf(root: ParentNode): FormValues {
  return (name) => {
    const input = inputNamed(root, name);

    return !input || (input.type === 'checkbox' && !input.checked) ? '' : input.value;
  };
}

function inputNamed(root: ParentNode, name: string): HTMLInputElement | null {
  return root.querySelector(`:is(input, select, textarea)[name="${CSS.escape(name)}"]`);
}

/** Runs an element's calls one at a time, and keeps what it needs to draw them: what is busy and what went wrong. */
export class Action {
  /** The name of the call that is under way. */
  busy: string | undefined;
  problem: Problem | undefined;
  fieldErrors: Record<string, string | undefined> = {};

  readonly #lockOut: Countdown;
  #retry: (() => unknown) | undefined;

  constructor(private readonly host: AilitaElement) {
    this.#lockOut = new Countdown(host);
  }

  /** Makes a call, unless another is under way, and hands on its payload if it succeeds. */
  async run<Payload>(
    name: string,
    call: () => Promise<Outcome<Payload>>,
    onSuccess?: (payload: Payload) => unknown,
  ): Promise<void> {
    if (this.busy) {
      return;
    }

    this.clear();
    this.busy = name;
    this.#retry = () => this.run(name, call, onSuccess);

    try {
      const reply = await call();

      if (reply?.success) {
        this.#retry = undefined;
        await onSuccess?.(reply.payload as Payload);
      } else if (reply && reply.error !== 'cancelled') {
        this.#report(reply);
      }
    } catch (error) {
      this.#report(failureOf(this.host.client, error));
    } finally {
      this.busy = undefined;
      this.host.requestUpdate();
    }
  }

  /** Shows each error beside its field, and says whether there was none. */
  check(errors: Record<string, string | undefined>): boolean {
    const firstWrong = Object.keys(errors).find((name) => errors[name]);
    const input = firstWrong ? inputNamed(this.host.renderRoot, firstWrong) : null;

    this.clear();
    this.fieldErrors = errors;
    input?.focus();

    // A wrong code or password is typed anew rather than corrected.
    if (input?.autocomplete === 'one-time-code' || input?.autocomplete === 'current-password') {
      input?.select();
    }

    return !firstWrong;
  }

  clear(): void {
    this.problem = undefined;
    this.fieldErrors = {};
    this.host.requestUpdate();
  }

  /** A real form, so that Enter submits it and password managers know it. */
  form(onSubmit: (value: FormValues) => unknown, content: unknown): TemplateResult {
    const submit = (event: SubmitEvent) => {
      event.preventDefault();

      if (!this.busy && event.currentTarget instanceof HTMLFormElement) {
        onSubmit(valuesOf(event.currentTarget));
      }
    };

    // In the capture phase, since the code input submits its form from the same event.
    const forgive = {
      capture: true,
      handleEvent: ({ target }: InputEvent & { target: HTMLInputElement }) => {
        this.fieldErrors = { ...this.fieldErrors, [target.name]: undefined };
        // "Try again" would send what was typed before.
        this.#retry = undefined;
        this.host.requestUpdate();
      },
    };

    return html`
      <form class="stack" part="form" method="post" novalidate @submit=${submit} @input=${forgive}>
        ${this.renderProblem()} ${content}
      </form>
    `;
  }

  /** The error that belongs to no field. A lock-out counts down, and then goes. */
  renderProblem(): unknown {
    const { problem } = this;

    if (problem?.error === 'network') {
      const retry = button({ kind: 'link', label: msg('Try again'), onClick: () => this.#retry?.() });

      return notice('problem', errorText(problem), this.#retry && retry);
    }

    if (!problem?.retryAfter) {
      return problem && notice('problem', errorText(problem));
    }

    const timer = html`<span role="timer">${msg(str`Try again in ${this.#lockOut.text}.`)}</span>`;

    return this.#lockOut.isRunning ? notice('problem', errorText(problem), timer) : undefined;
  }

  #report(problem: Problem): void {
    const errors = Object.entries(fieldErrorsOf(problem)).filter(([name]) => inputNamed(this.host.renderRoot, name));

    if (this.check(Object.fromEntries(errors))) {
      this.problem = problem;
      this.#lockOut.start(problem.retryAfter);
    }

    // The screen was drawn from settings that have changed since.
    if (problem.error === 'method_disabled' || problem.error === 'signup_closed') {
      void this.host.client.discover('reload');
    }

    this.host.fire('ailita-error', { code: problem.error, message: problem.message });
  }
}
