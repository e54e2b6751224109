import { createElement, type ReactNode } from 'react';

/** Puts content into one of an element's slots. A `<slot>` has no box of its own, and needs no style that a CSP may refuse. */
export function inSlot(name: string, content: ReactNode): ReactNode {
  return content === undefined || content === null || content === false
    ? null
    : createElement('slot', { key: name, slot: name, name: `ailita-${name}` }, content);
}
