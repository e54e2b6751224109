import { createElement, forwardRef, useEffect, useImperativeHandle, useRef } from 'react';
import type { CompletedStep } from '../../contract/sign-in.js';
import { useLatest } from '../effects.js';
import { pageWidget } from '../page-widget.js';
import { wrapElement, type ElementComponent, type ElementProps, type Wrapping } from './wrap-element.js';

/** What is known at the end of a flow. */
export type FlowResult = Pick<CompletedStep, 'member' | 'offer' | 'sid'>;

/** Wraps an element that can sign someone in. `toSuccess` picks what `onSuccess` is given. */
export function wrapSignIn<Success, Own>(
  wrapping: Wrapping<Own>,
  toSuccess: (result: FlowResult) => Success,
): ElementComponent<ElementProps<Success> & Own> {
  // The element's own props pass through untouched, so they play no part in here.
  const Element = wrapElement<FlowResult, Own>(wrapping) as ElementComponent<ElementProps<FlowResult>>;

  const Component = forwardRef<HTMLElement, ElementProps<Success>>(({ onSuccess, ...props }, ref) => {
    const element = useRef<HTMLElement>(null);
    const report = useSuccessOnce(element, (result) => onSuccess?.(toSuccess(result)));

    useImperativeHandle<HTMLElement | null, HTMLElement | null>(ref, () => element.current, []);

    return createElement(Element, { ...props, onSuccess: report, ref: element });
  });

  return Object.assign(Component, { displayName: wrapping.name }) as ElementComponent<ElementProps<Success> & Own>;
}

/**
 * Most apps take the form off the page as soon as there is a member, which is before the element has said that it is
 * done. Its success is then reported as it leaves. Gives the listener for the element's own event.
 */
function useSuccessOnce(
  element: { readonly current: HTMLElement | null },
  onSuccess: (result: FlowResult) => void,
): (result: FlowResult) => void {
  const latest = useLatest(onSuccess);
  const progress = useRef<'idle' | 'signed-in' | 'reported-on-leaving'>('idle');

  useEffect(() => {
    const { bus, session } = pageWidget().client;
    const mounted = new AbortController();
    let isInUse = false;

    // A sign-in is this form's if the person came to no other control since. A click on bare page takes no focus.
    const follow = (event: Event) => {
      isInUse = event.composedPath().some((node) => node === element.current) || (isInUse && event.type === 'click');
    };

    for (const type of ['focusin', 'input', 'click']) {
      addEventListener(type, follow, { capture: true, signal: mounted.signal });
    }

    const stopListening = bus.on('session-began', ({ isLocal }) => {
      progress.current = isLocal && isInUse ? 'signed-in' : 'idle';
    });

    return () => {
      const { member } = session.state;

      mounted.abort();
      stopListening();

      if (member && progress.current === 'signed-in') {
        progress.current = 'reported-on-leaving';
        latest.current({ member });
      }
    };
  }, [element, latest]);

  return (result) => {
    if (progress.current !== 'reported-on-leaving') {
      progress.current = 'idle';
      latest.current(result);
    }
  };
}
