import { html, type PropertyValues, type TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import { publish } from '../../client/publish.js';
import type { FactorOptions } from '../../contract/browser-factor.js';
import type { MethodInfo } from '../../contract/factors.js';
import type { Member } from '../../contract/member.js';
import type { ChallengeStep, Step } from '../../contract/sign-in.js';
import { PARTS } from '../kit/controls-element.js';
import { FlowStore, type Progress } from '../kit/saved-flow.js';
import type { Driver } from './driver.js';
import { MemberElement } from './member-element.js';

/** Seconds for which the server keeps a set-up that has begun. */
const SETUP_LIFETIME = 600;

/**
 * Sets one factor up for the signed-in member, with whatever verification that needs first.
 *
 * @fires ailita-success - The factor is set up, and any backup codes have been shown.
 * @fires ailita-cancel - The member backed out. Nothing has changed.
 */
export class FactorSetupElement extends MemberElement {
  @property({ attribute: false }) method?: MethodInfo;

  #step: ChallengeStep | undefined;
  #isResumed = false;

  get #flows(): FlowStore {
    return new FlowStore(this.client, 'enrolment');
  }

  readonly #driver: Driver = {
    start: async (method, input) => {
      const body = this.#isResumed ? { ...input, resume: true } : input;
      const send = () => this.client.sendAsMember<FactorOptions>(`/users/me/factors/${method}/init`, { body });
      const reply = await this.verified(publish(this.client, send));

      if (reply.error === 'cancelled') {
        this.#flows.write();
        this.fire('ailita-cancel');
      }

      return reply;
    },

    submit: (method, answer) => this.change<Step>('POST', `/users/me/factors/${method}/verify`, answer),
  };

  protected override willUpdate(changed: PropertyValues<this>): void {
    const { method } = this;

    if (changed.has('method') && method) {
      this.#isResumed = this.#flows.read()?.method === method.id;

      this.#step = {
        status: 'CHALLENGE',
        type: 'ENROLL',
        challengeId: '',
        methods: [method.id],
        methodInfo: [method],
        expiresIn: SETUP_LIFETIME,
      };
    }
  }

  protected renderFor({ id, email }: Member): TemplateResult {
    // Only a key that is copied into another app takes the member away from this page.
    const isWorthKeeping = this.method?.prompt === 'code' && !this.method.sends;
    const save = (progress?: Progress) =>
      this.#flows.write(progress && isWorthKeeping ? { ...progress, email, owner: id } : undefined);

    return html`
      <ailita-challenge
        bare
        exportparts=${PARTS}
        .step=${this.#step}
        .driver=${this.#driver}
        .email=${email}
        .onProgress=${save}
      ></ailita-challenge>
    `;
  }
}
