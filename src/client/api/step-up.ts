import type { StepUpModalOptions } from '../../contract/browser.js';
import type { Step } from '../../contract/sign-in.js';
import type { StepUpResult } from '../../contract/step-up.js';
import type { Client } from '../client.js';
import { CANCELLED, succeed, type Failure, type Reply } from '../reply.js';
import type { ShowModal } from './modals.js';

type Outcome = Promise<Reply<StepUpResult[]>>;

/** Gets a step-up id, through the modal if the server wants a proof. `joins` lets it share the outcome of the same request. */
export type StepUp = (options: StepUpModalOptions, joins?: boolean) => Outcome;

export function createStepUp(client: Client, show: ShowModal): StepUp {
  const pending = new Map<string, Outcome>();
  let queue: Promise<unknown> = Promise.resolve();

  async function perform(options: StepUpModalOptions): Outcome {
    const reply = await client.sendAsMember<Step>('/auth/step-up', { body: options });

    if (!reply.success) {
      return reply;
    }

    const step = reply.payload;
    let ending = CANCELLED;

    // The server may end the challenge, which is not the same as the member closing it.
    const onEnding = (failure: Failure) => (ending = failure);
    const sid = step.status === 'COMPLETED' ? step.sid : await show('step-up', 'ailita-step-up', { step, onEnding });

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
