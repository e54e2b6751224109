import type { StepUpModalOptions } from '../../contract/browser.js';
import type { Step } from '../../contract/sign-in.js';
import type { StepUpResult } from '../../contract/step-up.js';
import type { Client } from '../client.js';
import { succeed, type Reply } from '../reply.js';
import { CANCELLED, type Modals } from './modals.js';

type Outcome = Promise<Reply<StepUpResult[]>>;

/** Gets a step-up id, through the modal if the server wants a proof. `joins` lets it share the outcome of the same request. */
export type StepUp = (options: StepUpModalOptions, joins?: boolean) => Outcome;

export function createStepUp(client: Client, modals: Modals): StepUp {
  const pending = new Map<string, Outcome>();
  let queue: Promise<unknown> = Promise.resolve();

  async function perform(options: StepUpModalOptions): Outcome {
    const reply = await client.sendAsMember<Step>('/auth/step-up', { body: options });

    if (!reply.success) {
      return reply;
    }

    const step = reply.payload;
    let ending = CANCELLED;
    const sid = step.status === 'COMPLETED' ? step.sid : await modals.showStepUp(step, (failure) => (ending = failure));

    return typeof sid === 'string'
      ? succeed([{ success: true, sid, timestamp: Date.now(), action: options.action }])
      : ending;
  }

  // An id is spent once, so each request needs its own. They take turns, and one refusal answers all that are alike.
  return (options, joins) => {
    const key = JSON.stringify(options);
    const earlier = pending.get(key);

    if (earlier && joins) {
      return earlier;
    }

    const outcome = queue.then(async () => (earlier && !(await earlier).success ? earlier : perform(options)));

    pending.set(key, outcome);
    queue = outcome.catch(() => undefined).then(() => pending.get(key) === outcome && pending.delete(key));

    return outcome;
  };
}
