import { msg, str } from '@lit/localize';
import { html, type TemplateResult } from 'lit';
import type { ApiResponse } from '../../contract/api-response.js';
import type { AilitaElement } from './ailita-element.js';
import { Countdown } from './countdown.js';
import { errorText, fieldErrorsOf, type Problem } from './error-text.js';
import { notice } from './notice.js';

/** The value of each of a form's inputs, by its name. */
export type FormValues = (name: string) => string;

/** Read at the moment of asking: password managers fill inputs without an event. */
export function valuesOf(root: ParentNode): FormValues {
  return (name) => inputNamed(root, name)?.value ?? '';
}

function inputNamed(root: ParentNode, name: string): HTMLInputElement | null {
  return root.querySelector(`input[name="${CSS.escape(name)}"]`);
}

/** Runs an element's calls one at a time, and keeps what it needs to draw them: what is busy and what went wrong. */
export class Action {
  /** The name of the call that is under way. */
  busy: string | undefined;
  problem: Problem | undefined;
  fieldErrors: Record<string, string | undefined> = {};

  readonly #lockOut: Countdown;

  constructor(private readonly host: AilitaElement) {
    this.#lockOut = new Countdown(host);
  }

  /** Resolves with the reply, or with nothing if another call is under way. */
  async run<Payload>(
    name: string,
    call: () => Promise<ApiResponse<Payload>>,
  ): Promise<ApiResponse<Payload> | undefined> {
    if (this.busy) {
      return undefined;
    }

    this.clear();
    this.busy = name;

    const reply = await call();

    this.busy = undefined;
    this.host.requestUpdate();

    if (!reply.success) {
      this.#report(reply);
    }

    return reply;
  }

  /** Shows each error beside its field, and says whether there was none. */
  check(errors: Record<string, string | undefined>): boolean {
    const firstWrong = Object.keys(errors).find((name) => errors[name]);
    const input = firstWrong ? inputNamed(this.host.renderRoot, firstWrong) : null;

    this.clear();
    this.fieldErrors = errors;
    input?.focus();

    // A wrong code or password is typed anew rather than mended.
    if (firstWrong === 'code' || input?.autocomplete === 'current-password') {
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

    this.host.fire('ailita-error', { code: problem.error, message: problem.message });
  }
}
