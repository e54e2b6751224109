import { createContext, useContext } from 'react';
import type { LayoutState } from '../../../elements/step-up/verify-layout.js';
import { useBrowserLayoutEffect } from '../../effects.js';

/** Which of the two flows a layout has: `<VerifyMfaFlow>` alone, or `<VerifyMfaInlineFlow>`. */
export type FlowKind = 'form' | 'inline';

export type VerifyMfaInlineView = 'verify' | 'content';

export interface VerifyMfaInlineContextValue {
  view: VerifyMfaInlineView;
  /** Verifies now. */
  goToVerify(): void;
  /** Shows the content, verified or not. */
  goToContent(): void;
  /** Turns back from the verification, which calls `onCancel`. */
  goBack(): void;
}

/** What the parts of a layout get from the component around them. */
export interface Layout {
  kind: FlowKind | undefined;
  announce(kind: FlowKind): void;
  shown: LayoutState | undefined;
  navigation: VerifyMfaInlineContextValue;
  /** False while the content waits for the first verification. */
  hasContent: boolean;
}

export const LayoutContext = createContext<Layout | undefined>(undefined);

/** Has a value only in a render that is never committed. See `FlowProbe`. */
export const ProbeContext = createContext<Layout['announce'] | undefined>(undefined);

/** `asker` is the hook or component to name if it is in the wrong place. */
export function useLayout(asker: string): Layout {
  const layout = useContext(LayoutContext);

  if (!layout) {
    throw new Error(`ailita: ${asker} must be inside <VerifyMfa> or <VerifyMfaInline>.`);
  }

  return layout;
}

/** The same for a flow, which also tells the component around it that its children are a layout. */
export function useFlow(asker: string, kind: FlowKind): Layout {
  const layout = useLayout(asker);
  const { announce } = layout;

  useContext(ProbeContext)?.(kind);
  useBrowserLayoutEffect(() => announce(kind), [announce, kind]);

  return layout;
}

/** Which view the nearest `<VerifyMfaInline>` shows, and the ways to the other. */
export function useVerifyMfaInlineContext(): VerifyMfaInlineContextValue {
  return useLayout('useVerifyMfaInlineContext()').navigation;
}
