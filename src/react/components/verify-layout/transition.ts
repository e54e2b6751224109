import { createElement, useEffect, useRef, type ReactElement, type ReactNode } from 'react';
import { useBrowserLayoutEffect } from '../../effects.js';

const TIMING = { duration: 160, easing: 'ease-out' };

export interface TransitionOptions {
  className?: string;
  /** Whether a change of height is gradual. Default: true. */
  animateHeight?: boolean;
  /** Whether the form takes the focus when it appears. Default: true. */
  autoFocus?: boolean;
  /** Default: `slide`. */
  transition?: 'slide' | 'fade';
}

interface TransitionProps extends Omit<TransitionOptions, 'autoFocus'> {
  /** Whether the second of a flow's two views shows. */
  isAhead: boolean;
  children?: ReactNode;
}

/** Moves between a flow's views. It animates from script, which needs no style that a CSP may refuse. */
export function Transition({
  isAhead,
  className,
  animateHeight = true,
  transition,
  children,
}: TransitionProps): ReactElement {
  const inner = useRef<HTMLDivElement>(null);
  const wasAhead = useRef(isAhead);

  useBrowserLayoutEffect(() => {
    if (isAhead !== wasAhead.current && inner.current) {
      const isFromRight = isAhead === (getComputedStyle(inner.current).direction !== 'rtl');
      const translate = [isFromRight ? '12px' : '-12px', '0'];

      animate(inner.current, { opacity: [0, 1], ...(transition !== 'fade' && { translate }) });
    }

    wasAhead.current = isAhead;
  }, [isAhead, transition]);

  useEffect(() => (animateHeight && inner.current ? followHeight(inner.current) : undefined), [animateHeight]);

  return createElement(
    'div',
    { className },
    createElement('div', null, createElement('div', { ref: inner }, children)),
  );
}

/** A form comes in pieces as its code arrives, so the height is watched, and not measured once. */
function followHeight(inner: HTMLElement): (() => void) | undefined {
  if (!('ResizeObserver' in window)) {
    return undefined;
  }

  let height = inner.offsetHeight;

  const observer = new ResizeObserver(() => {
    if (height && height !== inner.offsetHeight && inner.parentElement) {
      animate(inner.parentElement, { height: [`${height}px`, `${inner.offsetHeight}px`], overflowY: ['clip', 'clip'] });
    }

    height = inner.offsetHeight;
  });

  observer.observe(inner);

  return () => observer.disconnect();
}

function animate(element: HTMLElement, keyframes: PropertyIndexedKeyframes): void {
  if ('animate' in element && !matchMedia('(prefers-reduced-motion: reduce)').matches) {
    element.animate(keyframes, TIMING);
  }
}
