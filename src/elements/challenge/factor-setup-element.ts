import { html, type PropertyValues, type TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import { publish } from '../../client/publish.js';
import type { FactorOptions } from '../../contract/browser-factor.js';
import type { MethodInfo } from '../../contract/factors.js';
import type { Member } from '../../contract/member.js';
import type { ChallengeStep, Step } from '../../contract/sign-in.js';
import { PARTS } from '../kit/controls-element.js';
import type { Driver } from './driver.js';
import { MemberElement } from './member-element.js';

/**
 * Sets one factor up for the signed-in member, with whatever verification that needs first.
 *
 * @fires ailita-success - The factor is set up, and any backup codes have been shown.
 * @fires ailita-cancel - The member backed out. Nothing has changed.
 */
export class FactorSetupElement extends MemberElement {
  @property({ attribute: false }) method?: MethodInfo;

  #step: ChallengeStep | undefined;

  readonly #driver: Driver = {
    start: async (method, input) => {
      const send = () => this.client.sendAsMember<FactorOptions>(`/users/me/factors/${method}/init`, { body: input });
      const reply = await this.verified(publish(this.client, send));

      if (reply.error === 'cancelled') {
        this.fire('ailita-cancel');
      }

      return reply;
    },

    submit: (method, answer) => this.change<Step>('POST', `/users/me/factors/${method}/verify`, answer),
  };

  protected override willUpdate(changed: PropertyValues<this>): void {
    const { method } = this;

    if (changed.has('method') && method) {
      this.#step = {
        status: 'CHALLENGE',
        type: 'ENROLL',
        challengeId: '',
        methods: [method.id],
        methodInfo: [method],
        expiresIn: 0,
      };
    }
  }

  protected renderFor({ email }: Member): TemplateResult {
    return html`
      <ailita-challenge
        bare
        exportparts=${PARTS}
        .step=${this.#step}
        .driver=${this.#driver}
        .email=${email}
      ></ailita-challenge>
    `;
  }
}
