import { toResponse } from '../../client/publish.js';
import type { ApiResponse } from '../../contract/api-response.js';
import type { MethodInfo } from '../../contract/factors.js';
import type { ChallengeStep, Step } from '../../contract/sign-in.js';
import { challengeDriver, type Driver } from '../challenge/driver.js';
import { errorText } from '../kit/error-text.js';
import { CANCELLED, type Verification } from './verification.js';
import type { VerifyElement } from './verify-element.js';

/** One moment of a verification, for a host that lays it out itself. */
export interface LayoutState {
  layout: VerifyLayout;
  /** The challenge with only the chosen method, so that the form offers no choice of its own. */
  step?: ChallengeStep;
  methods: MethodInfo[];
  method?: MethodInfo;
  isListing: boolean;
  direction: 'left' | 'right';
  /** The code as far as it has been typed. Never a password. */
  code: string;
  isPending: boolean;
  /** What went wrong last, for the person. */
  problem?: string;
}

const START = { isListing: false, direction: 'left', code: '', isPending: false, problem: undefined } as const;

/** Holds what the parts of such a layout share, so that any of them may be mounted anew without starting over. */
export class VerifyLayout {
  state: LayoutState = { ...START, layout: this, methods: [] };

  /** Whether the person has used the list of methods, after which the form takes the focus. */
  hasChosen = false;

  #step: ChallengeStep | undefined;

  constructor(
    readonly owner: VerifyElement,
    readonly verification: Verification,
  ) {
    owner.addEventListener('input', (event) => {
      const [input] = event.composedPath();

      if (verification.step && input instanceof HTMLInputElement && input.name === 'code') {
        this.#change({ code: input.value, problem: undefined });
      }
    });
  }

  /** Call it whenever the verification has changed. The last method and code outlast a success. */
  follow(): void {
    const { step, status, failure } = this.verification;
    const isNew = step && step !== this.#step;

    this.#step = step;

    if (isNew) {
      this.#change({ ...START, methods: step.methodInfo, ...narrow(step, step.methodInfo[0]) });
    } else if (status === 'loading' || status === 'idle') {
      this.#change({ ...START, step: undefined });
    } else {
      this.#change(step ? {} : { step, isListing: false, isPending: false, problem: failure && errorText(failure) });
    }
  }

  showList(): void {
    this.hasChosen = true;
    this.#change({ ...START, isListing: true });
  }

  choose(id: string | undefined): void {
    const method = this.state.methods.find((candidate) => candidate.id === id);

    if (this.#step && method) {
      this.hasChosen = true;
      this.#change({ ...START, direction: 'right', ...narrow(this.#step, method) });
    }
  }

  /** The challenge's own calls, watched. Setting up a factor has screens of its own, and is left to the challenge element. */
  driverFor(step: ChallengeStep): Driver | undefined {
    const { start, submit } = challengeDriver(this.owner.ailita.auth, step);

    const watched: Driver = {
      start: async (method, input) => this.#note(await start(method, input)),

      submit: async (method, answer) => {
        const code = 'code' in answer ? String(answer.code) : '';

        this.#change({ code, isPending: true, problem: undefined });

        return this.#takeOver(step, this.#note(await submit(method, answer)));
      },
    };

    return step.type === 'ENROLL' ? undefined : watched;
  }

  #note<Payload>(reply: ApiResponse<Payload>): ApiResponse<Payload> {
    this.#change({ isPending: false, problem: reply.success ? undefined : errorText(reply) });

    return reply;
  }

  /** A further challenge gets a form of its own, so the one that was answered is told to do nothing more. */
  #takeOver({ challengeId }: ChallengeStep, reply: ApiResponse<Step>): ApiResponse<Step> {
    const { verification } = this;

    if (!reply.success || reply.payload.status !== 'CHALLENGE') {
      return reply;
    }

    if (verification.step?.challengeId === challengeId) {
      verification.step = reply.payload;
      this.follow();
    }

    return toResponse(CANCELLED);
  }

  #change(changes: Partial<LayoutState>): void {
    this.state = { ...this.state, ...changes };
    this.owner.reportLayout?.(this.state);
  }
}

function narrow(step: ChallengeStep, method: MethodInfo | undefined): Pick<LayoutState, 'step' | 'method'> {
  const isWhole = !method || step.type === 'ENROLL';

  return { method, step: isWhole ? step : { ...step, methods: [method.id], methodInfo: [method] } };
}
