import type { LayoutState } from '../../elements/step-up/verify-layout.js';
import type { VerifyProgress } from './verify-context.js';
import type { VerifyOptions } from './verify-props.js';
import { wrapElement, type ElementComponent, type ElementProps } from './wrap-element.js';

interface ElementOptions extends VerifyOptions {
  onDemand: boolean;
  isComposed: boolean;
  followsFocus: boolean;
  onState(progress: VerifyProgress): void;
  reportLayout(shown: LayoutState): void;
}

/** `<ailita-verify>` as it is, under the name of the component that uses it. */
export function wrapVerify(name: string): ElementComponent<ElementProps<{ sid: string }> & ElementOptions> {
  return wrapElement<{ sid: string }, ElementOptions>({
    name,
    tag: 'ailita-verify',
    group: 'step-up',
    attributes: {
      resource: 'resource',
      action: 'action',
      acr: 'acr',
      maxAge: 'max-age',
      forceStepUp: 'force-step-up',
      onDemand: 'on-demand',
      external: 'external',
      transition: 'transition',
      successDelay: 'success-delay',
    },
    properties: ['isComposed', 'followsFocus', 'reportLayout'],
    defaults: { resource: '', action: 'read', successDelay: 600 },
    events: {
      onCancel: 'ailita-cancelled',
      onState: 'ailita-state',
      onRequestPrivilegedAccess: 'request-privileged-access',
    },
  });
}
