import type { RequestOptions } from '../client/transport.js';
import type { ApiResponse } from '../contract/api-response.js';
import type { Action } from '../contract/permissions.js';
import type { StepUpRequest, StepUpResult } from '../contract/step-up.js';
import { unwrap, type Outcome } from './ailita-error.js';
import { pageWidget } from './page-widget.js';

export const NEEDS_STEP_UP = 'insufficient_user_authentication';

/** Seconds for which a verification will do for a change to the member's own account. */
const FRESH_ENOUGH = 240;

const ACTIONS: Action[] = ['create', 'read', 'update', 'delete'];

const waiting = new Map<string, Promise<ApiResponse<StepUpResult[]>>>();

/** A request of administration. If the server wants a step-up, the modal gets one and the request is sent again. */
export async function administer<Payload>(
  path: string,
  options?: RequestOptions,
  prompt?: StepUpRequest['prompt'],
): Promise<Outcome<Payload>> {
  const send = pageWidget().client.sendAsMember;
  const reply = await send<Payload>(path, options);

  if (reply.success || reply.error !== NEEDS_STEP_UP) {
    return reply;
  }

  const action = ACTIONS.find((name) => name === reply.action);
  const sid = await stepUp({ resource: reply.resource, action, prompt });

  return send<Payload>(path, { ...options, headers: { 'X-Step-Up-Sid': sid } });
}

/** Makes a call about the member's own account, and again after verifying them if the server wants that. */
export async function verified<Payload>(call: () => Promise<Outcome<Payload>>): Promise<Outcome<Payload>> {
  const reply = await call();

  if (reply.error !== NEEDS_STEP_UP) {
    return reply;
  }

  await stepUp({ mailbox: reply.reason === 'mailbox', maxAge: FRESH_ENOUGH });

  return call();
}

/**
 * Calls of `openStepUpModal` that are alike would share one id, which only one request can spend. So they take turns,
 * and one refusal answers them all.
 */
async function stepUp(request: StepUpRequest): Promise<string> {
  const key = JSON.stringify(request);

  const outcome = Promise.resolve(waiting.get(key)).then((earlier) =>
    earlier?.success === false ? earlier : pageWidget().ailita.openStepUpModal(request),
  );

  waiting.set(key, outcome);

  const reply = await outcome;

  if (waiting.get(key) === outcome) {
    waiting.delete(key);
  }

  return unwrap(reply)[0]?.sid ?? '';
}
