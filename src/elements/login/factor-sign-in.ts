import type { ReactiveController } from 'lit';
import { fail } from '../../client/reply.js';
import type { ApiResponse } from '../../contract/api-response.js';
import type { MethodInfo } from '../../contract/factors.js';
import type { Step } from '../../contract/sign-in.js';
import { loadFactor, obstacleTo } from '../factors/browser-factors.js';
import type { Outcome } from '../kit/action.js';
import type { AilitaElement } from '../kit/ailita-element.js';
import { msg } from '../kit/texts.js';
import { askFactor, FactorRefusal, ignoreUnlessBug } from '../kit/thrown.js';

const AUTOFILL_DELAY = 250;

type Finish = (name: string, call: () => Promise<Outcome<Step>>) => Promise<void>;

/** Signs in with a factor alone, such as a passkey: by its button, or from the email field's autofill. */
export class FactorSignIn implements ReactiveController {
  /** The wait in autofill, or the open prompt. A browser allows one at a time. */
  #waiting: AbortController | undefined;

  constructor(
    private readonly host: AilitaElement,
    private readonly finish: Finish,
  ) {
    host.addController(this);
  }

  hostDisconnected(): void {
    this.stop();
  }

  stop(): void {
    this.#waiting?.abort();
    this.#waiting = undefined;
  }

  prompt(method: MethodInfo): Promise<void> {
    return this.finish(method.id, async () => {
      this.stop();

      const submit = await this.#ask(method, false);

      return submit?.();
    });
  }

  /** Nobody asked for this, so it fails in silence. Only what follows a choice is reported. */
  async offerInAutofill(method: MethodInfo): Promise<void> {
    const submit = this.#waiting ? undefined : await this.#ask(method, true).catch(ignoreUnlessBug(this.host.client));

    if (submit) {
      await this.finish(method.id, submit);
    }
  }

  /** Gives the call that submits the person's answer, or nothing if they backed out. */
  async #ask(method: MethodInfo, autofill: boolean): Promise<(() => Promise<Outcome<Step>>) | undefined> {
    const waiting = new AbortController();
    const { signal } = waiting;
    const { client, ailita } = this.host;
    let renewal: ReturnType<typeof setTimeout> | undefined;

    this.#waiting = waiting;

    try {
      // Autofill must not compete with the form for the network or the first frames.
      if (autofill) {
        await new Promise((resolve) => setTimeout(resolve, AUTOFILL_DELAY));
      }

      const factor = await loadFactor(client, method.id);
      const obstacle = await obstacleTo(factor, method);

      if (obstacle) {
        throw new FactorRefusal(obstacle);
      }

      if (signal.aborted || (autofill && !(await askFactor(() => factor.signIn?.canAutofill?.())))) {
        return undefined;
      }

      const begun = await ailita.auth.loginWith(method.id);

      if (!begun.success || begun.payload.status !== 'CHALLENGE') {
        return autofill ? undefined : () => Promise.resolve(begun);
      }

      const { challengeId, options = {}, expiresIn } = begun.payload;

      // A form can stand open for longer than its challenge lasts.
      renewal = autofill ? setTimeout(() => this.#renew(method), expiresIn * 900) : undefined;

      const answer = await askFactor(() => factor.signIn?.answer(options, { autofill, signal }));

      const submit = async (given: object) => {
        const reply = await ailita.auth.verifyChallenge({ ...given, challengeId, method: method.id });

        factor.signIn?.onReply?.(reply, { options, answer: given });

        return inPlainWords(reply);
      };

      return answer && (() => submit(answer));
    } finally {
      clearTimeout(renewal);

      if (this.#waiting === waiting) {
        this.#waiting = undefined;
      }
    }
  }

  #renew(method: MethodInfo): void {
    this.stop();
    void this.offerInAutofill(method);
  }
}

function inPlainWords(reply: ApiResponse<Step>): Outcome<Step> {
  const isRefused = ['invalid_code', 'unknown_credential', 'challenge_expired'].includes(reply.error ?? '');
  const message = msg(
    'That did not sign you in. It may have been removed from your account. Try again, or use another way.',
  );

  return isRefused ? fail('unknown_credential', message) : reply;
}
