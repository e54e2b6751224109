import type { Client } from '../../client/client.js';
import type { FactorView } from '../../contract/browser-factor.js';
import type { ChallengeStep } from '../../contract/sign-in.js';
import { showApprovalView } from '../factors/approval-view.js';
import { showCodeView } from '../factors/code-view.js';
import { loadFactor, obstacleTo } from '../factors/browser-factors.js';
import { showPasswordView } from '../factors/password-view.js';
import { askFactor, FactorRefusal } from '../kit/thrown.js';

interface Known {
  email: string;
  /** When another code may be asked for, if one has been sent already. */
  resendAt?: number;
}

/** Has a method draw itself: through its browser part if it has one, else by its kind of prompt. Throws the reason if it cannot. */
export async function mountView(
  client: Client,
  step: ChallengeStep,
  view: FactorView,
  { email, resendAt }: Known,
): Promise<void> {
  const { method } = view;
  const isSetup = step.type === 'ENROLL';
  const options = resendAt && { resendIn: Math.max(Math.ceil((resendAt - Date.now()) / 1000), 0) };

  if (method.prompt === 'password' || method.prompt === 'new-password') {
    return showPasswordView(view, { email });
  }

  if (step.type === 'EMAIL') {
    return showCodeView(view, { options });
  }

  // All that a built-in part adds to asking for a code is WebOTP, so it is not fetched where that is of no use.
  const mayReadCode = method.sends && !options && 'OTPCredential' in window;
  const needsBrowserPart = isSetup || mayReadCode || method.prompt === 'browser' || client.factors.has(method.id);
  const factor = needsBrowserPart ? await loadFactor(client, method.id) : { id: method.id };
  const obstacle = await obstacleTo(factor, method);

  if (obstacle) {
    throw new FactorRefusal(obstacle);
  }

  if (view.signal.aborted) {
    return undefined;
  }

  if (isSetup ? factor.setup : factor.verify) {
    return askFactor(() => (isSetup ? factor.setup?.(view) : factor.verify?.(view)));
  }

  return method.prompt === 'approval' ? showApprovalView(view) : showCodeView(view, { isSetup, options });
}
