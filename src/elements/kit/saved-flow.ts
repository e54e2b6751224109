import { attempt } from '../../client/attempt.js';
import type { Client } from '../../client/client.js';
import type { ChallengeStep } from '../../contract/sign-in.js';
import { linkStorageKey } from '../email-links.js';

/** How far a challenge has come. It holds nothing that the person typed, but for the email address. */
export interface Progress {
  step: ChallengeStep;
  /** When the step came, by this device's clock. */
  since: number;
  /** The id of the method that is showing. */
  method?: string;
  /** When another code may be asked for, where that method has sent one. */
  resendAt?: number;
}

export interface SavedFlow extends Progress {
  email: string;
  /** The element that began it, or the member whose it is. */
  owner: string;
}

/** Keeps a flow for this tab. A phone may reload the page while its owner looks for the code. */
export class FlowStore {
  readonly #key: string;

  constructor({ site }: Client, name: string) {
    this.#key = `ailita_${name}_${site.slug}`;
  }

  /** Nothing if it has lapsed, or if storage holds something else. */
  read(): SavedFlow | undefined {
    return attempt(() => {
      const flow: SavedFlow = JSON.parse(sessionStorage.getItem(this.#key) ?? '');

      return flow.step.methodInfo[0]?.id && Date.now() < flow.since + flow.step.expiresIn * 1000 ? flow : undefined;
    });
  }

  /** Without a flow, it forgets the one that it has. */
  write(flow?: SavedFlow): void {
    attempt(() =>
      flow ? sessionStorage.setItem(this.#key, JSON.stringify(flow)) : sessionStorage.removeItem(this.#key),
    );
  }
}

/** Keeps the emailed link that this tab remembers from opening again. */
export function forgetEmailLink({ site }: Client): void {
  attempt(() => sessionStorage.removeItem(linkStorageKey(site.slug)));
}
