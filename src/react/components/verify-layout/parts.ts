import { createElement, type HTMLAttributes, type MouseEvent, type ReactElement } from 'react';
import type { LayoutState } from '../../../elements/step-up/verify-layout.js';
import type { ViewKind } from '../../../elements/step-up/verify-view-element.js';
import type { MfaMethod, VerifyMfaStep } from '../verify-context.js';
import { wrapElement } from '../wrap-element.js';
import { useLayout } from './layout-context.js';

export type ButtonSize = 'xs' | 'sm' | 'md' | 'lg';
export type ButtonVariant =
  'primary' | 'secondary' | 'linkPrimary' | 'linkSecondary' | 'transparentPrimary' | 'transparentSecondary';

/** Children take the place of a part's own text or picture. */
export type PartProps = Omit<HTMLAttributes<HTMLElement>, 'dangerouslySetInnerHTML' | 'onError' | 'onCancel'>;

export interface HeadingProps extends PartProps {
  /** The step and the method to speak of. Default: the current ones. */
  step?: VerifyMfaStep;
  method?: MfaMethod;
}

export interface BackButtonProps extends PartProps {
  /** Default: `md`. */
  size?: ButtonSize;
  /** `primary` and `secondary` are filled and outlined. The others, and the default, look like a link. */
  variant?: ButtonVariant;
}

interface ViewOptions {
  kind: ViewKind;
  shown?: LayoutState;
  screen?: VerifyMfaStep;
  method?: MfaMethod;
  size?: ButtonSize;
  look?: string;
  takesFocus?: boolean;
}

export const View = wrapElement<unknown, ViewOptions>({
  name: 'VerifyMfaFlow',
  tag: 'ailita-verify-view',
  group: 'step-up',
  attributes: { kind: 'kind', screen: 'screen', method: 'method', size: 'size', look: 'look' },
  properties: ['shown', 'takesFocus'],
});

function createPart<Props extends HeadingProps>(name: string, kind: ViewKind): (props: Props) => ReactElement {
  function Part({ step, ...props }: HeadingProps): ReactElement {
    return createElement(View, { ...props, kind, screen: step, shown: useLayout(`<${name}>`).shown });
  }

  return Object.assign(Part, { displayName: name });
}

/** The icon of the method. */
export const VerifyMfaImage = createPart<HeadingProps>('VerifyMfaImage', 'image');
export const VerifyMfaTitle = createPart<HeadingProps>('VerifyMfaTitle', 'title');

/** What to do now, such as where the code went. */
export const VerifyMfaDescription = createPart<HeadingProps>('VerifyMfaDescription', 'description');
export const VerifyMfaFooter = createPart<PartProps>('VerifyMfaFooter', 'footer');

/** The button that switches to one method. It shows nothing if the member cannot use that. */
export const VerifyMfaItem = createPart<Omit<PartProps, 'children'> & { method: MfaMethod }>('VerifyMfaItem', 'item');

/** A button for each of the member's other methods, or else its children. */
export function VerifyMfaItems({ children, ...props }: PartProps): ReactElement {
  const { shown } = useLayout('<VerifyMfaItems>');

  return children ? createElement('div', props, children) : createElement(View, { ...props, kind: 'items', shown });
}

/** Leads from the list of methods back to the form. It shows only beside that list. */
export function VerifyMfaFlowBackButton(props: BackButtonProps): ReactElement | null {
  const { shown } = useLayout('<VerifyMfaFlowBackButton>');

  return shown?.isListing ? backButton(props, () => shown.layout.choose(shown.method?.id)) : null;
}

/** Cancels the verification. It shows only where there is content to go back to. */
export function VerifyMfaInlineBackButton(props: BackButtonProps): ReactElement | null {
  const { navigation, hasContent } = useLayout('<VerifyMfaInlineBackButton>');

  return navigation.view === 'verify' && hasContent ? backButton(props, navigation.goBack) : null;
}

function backButton({ variant, onClick, ...props }: BackButtonProps, goBack: () => void): ReactElement {
  const click = (event: MouseEvent<HTMLElement>) => {
    onClick?.(event);

    if (!event.defaultPrevented) {
      goBack();
    }
  };

  const look = variant === 'primary' || variant === 'secondary' ? variant : 'link';

  return createElement(View, { ...props, kind: 'back', look, onClick: click });
}
